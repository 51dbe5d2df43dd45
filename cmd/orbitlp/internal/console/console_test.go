package console

import (
	"strings"
	"testing"
	"testing/synctest"
	"time"

	"github.com/stretchr/testify/assert"
)

// screen returns what a terminal shows of the console's output.
func screen(c *Console) string {
	c.mu.Lock()
	defer c.mu.Unlock()
	lines := strings.Split(c.w.(*strings.Builder).String(), "\n")
	for k, line := range lines {
		shown := ""
		for over := range strings.SplitSeq(line, "\r") {
			shown = over + shown[min(len(over), len(shown)):]
		}
		lines[k] = strings.TrimRight(shown, " ")
	}
	return strings.Join(lines, "\n")
}

func TestProgressLine(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		c := New(new(strings.Builder))
		c.animate(func() int { return 30 })
		after := func(d time.Duration) string {
			time.Sleep(d)
			synctest.Wait()
			return screen(c)
		}
		c.Begin("solving")
		assert.Empty(t, after(patience-refresh), "a short run shows nothing")
		c.Pivots(12)
		assert.Equal(t, "0.5s  solving: 12 pivots", after(refresh))
		c.Begin("lifting")
		assert.Equal(t, "0.6s  lifting", after(refresh))
		c.Printf("odd")
		assert.Equal(t, "odd\n", screen(c))
		c.Begin("a task that is wider than the screen")
		assert.Equal(t, "odd\n0.7s  a task that is wider th", after(refresh))
		c.Done()
		assert.Equal(t, "odd\n", after(time.Second))
	})
}

func TestNoProgressOffATerminal(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		var text strings.Builder
		c := New(&text)
		c.Begin("solving")
		time.Sleep(time.Minute)
		c.Printf("%d%%", 100)
		c.Done()
		assert.Equal(t, "100%\n", text.String())
	})
}
