#include "platform/interrupts.h"

#include <signal.h>
#include <stdatomic.h>
#include <string.h>

#include "platform/files.h"

#ifndef _WIN32
#include <errno.h>
#include <sys/wait.h>
#include <unistd.h>
#endif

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

#ifdef _WIN32
void tq_interrupts_start_guard(void (*repair)(void *job), void *job) {
  (void)repair;
  (void)job;
}

void tq_interrupts_dismiss_guard(void) {}
#else
static struct {
  pid_t process;
  int lifeline; // a pipe that nobody writes to, and that only a death closes
} guard;

// Threads end within each call, so the copy is as whole as the original.
void tq_interrupts_start_guard(void (*repair)(void *job), void *job) {
  int ends[2];
  if (!state.active || pipe(ends) != 0) return;
  guard.lifeline = ends[1];
  guard.process = fork();
  if (guard.process == 0) {
    close(guard.lifeline);
    for (char byte = 0; read(ends[0], &byte, 1) < 0 && errno == EINTR;) continue;
    repair(job);
    _exit(0);
  }
  close(ends[0]);
  if (guard.process < 0) close(guard.lifeline);
  if (guard.process > 0) setpgid(guard.process, guard.process); // a kill of our group spares it
}

void tq_interrupts_dismiss_guard(void) {
  if (guard.process <= 0) return;
  kill(guard.process, SIGKILL);
  while (waitpid(guard.process, NULL, 0) < 0 && errno == EINTR) continue;
  close(guard.lifeline);
  guard.process = 0;
}
#endif
