#include "platform/system.h"

#include <time.h>
#include <unistd.h>

#ifdef _WIN32
#include <windows.h>

double tq_seconds(void) {
  LARGE_INTEGER ticks, per_second;
  QueryPerformanceCounter(&ticks);
  QueryPerformanceFrequency(&per_second);
  return (double)ticks.QuadPart / (double)per_second.QuadPart;
}

void tq_sleep(double seconds) { Sleep((DWORD)(seconds * 1e3)); }
#else
double tq_seconds(void) {
  struct timespec now = {0};
  clock_gettime(CLOCK_MONOTONIC, &now);
  return (double)now.tv_sec + (double)now.tv_nsec * 1e-9;
}

void tq_sleep(double seconds) {
  const time_t whole = (time_t)seconds;
  nanosleep(&(struct timespec){whole, (long)((seconds - (double)whole) * 1e9)}, NULL);
}
#endif

bool tq_is_terminal(FILE *stream) { return isatty(fileno(stream)) != 0; }

int64_t tq_process_id(void) { return getpid(); }
