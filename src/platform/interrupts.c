#include "platform/interrupts.h"

#include <signal.h>
#include <stdatomic.h>
#include <string.h>

#include "platform/files.h"

static struct {
  atomic_bool active, held;
  atomic_int waiting; // the signal that came while held
  atomic_size_t used;
  char paths[64 * TQ_MAX_PATH]; // each ends in a NUL
} state;

static void on_signal(int number) {
  if (state.held) {
    state.waiting = number;
    (void)signal(number, on_signal);
    return;
  }
  // NOLINTBEGIN(bugprone-signal-handler): POSIX allows strlen and unlink here.
  for (size_t at = 0; at < state.used; at += strlen(state.paths + at) + 1) {
    tq_remove_file(state.paths + at);
  }
  // Dying of the signal itself tells a shell to stop its loop as well.
  (void)signal(number, SIG_DFL);
  (void)raise(number);
  // NOLINTEND(bugprone-signal-handler)
}

// A signal that is ignored, as under nohup, stays so.
static void take(int number) {
  if (signal(number, on_signal) == SIG_IGN) (void)signal(number, SIG_IGN);
}

void tq_interrupts_take_over(void) {
  state.active = true;
  take(SIGINT);
  take(SIGTERM);
#ifndef _WIN32
  take(SIGHUP);
  (void)signal(SIGXFSZ, SIG_IGN); // a limit on the size of files then reads as a full disk
#endif
}

void tq_interrupts_remove(const char *path) {
  const size_t size = strlen(path) + 1;
  if (!state.active || size > sizeof state.paths - state.used) return;
  memcpy(state.paths + state.used, path, size);
  state.used += size;
}

void tq_interrupts_hold(void) {
  if (state.active) state.held = true;
}

void tq_interrupts_release(void) {
  if (!state.active) return;
  state.used = 0;
  state.held = false;
  if (state.waiting) on_signal(state.waiting);
}
