/* Times glp_simplex followed by glp_exact in one process.
 *
 *	glpk MODEL.mps SOLVES
 *
 * It prints the nanoseconds for one solve, then "optimal" and the optimum, or
 * "infeasible" or "unbounded". Each solve has a fresh copy of the model, which is
 * made off the clock. */
#include <glpk.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

static double nanoseconds(void) {
	struct timespec now;
	clock_gettime(CLOCK_MONOTONIC, &now);
	return 1e9 * now.tv_sec + now.tv_nsec;
}

int main(int argc, char **argv) {
	glp_term_out(GLP_OFF);
	glp_prob *model = glp_create_prob(), *copy = glp_create_prob();
	int solves = argc == 3 ? atoi(argv[2]) : 0;
	if (solves < 1 || glp_read_mps(model, GLP_MPS_FILE, NULL, argv[1]) != 0) {
		fputs("usage: glpk MODEL.mps SOLVES, with a model that GLPK can read\n", stderr);
		return 2;
	}
	glp_smcp options;
	glp_init_smcp(&options);
	options.msg_lev = GLP_MSG_OFF;
	double total = 0;
	for (int k = 0; k < solves; k++) {
		glp_copy_prob(copy, model, GLP_OFF);
		double start = nanoseconds();
		if (glp_simplex(copy, &options) != 0 || glp_exact(copy, &options) != 0) {
			fputs("GLPK failed\n", stderr);
			return 1;
		}
		total += nanoseconds() - start;
	}
	int status = glp_get_status(copy);
	const char *word = status == GLP_OPT ? "optimal" : status == GLP_UNBND ? "unbounded" : "infeasible";
	printf("%.0f %s %.17g\n", total / solves, word, glp_get_obj_val(copy));
	return 0;
}
