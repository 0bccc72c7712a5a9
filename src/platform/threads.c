#include "platform/threads.h"

#include <stdatomic.h>
#include <stdbool.h>

#include "base/limits.h"
#include "base/scalar.h"

#ifdef _WIN32
#include <windows.h>
typedef HANDLE Thread;
#else
#include <pthread.h>
#include <unistd.h>
typedef pthread_t Thread;
#endif

// Several times what it costs to start and join a thread.
static const double NANOSECONDS_PER_WORKER = 250e3;

// A run of items, on a cache line of its own.
typedef struct {
  _Alignas(TQ_ALIGNMENT) atomic_int next;
  int32_t end;
} Share;

typedef struct {
  TqTask task;
  const void *job;
  int32_t share_count;
  Share *shares;
} Loop;

typedef struct {
  const Loop *loop;
  int32_t index;
  Thread thread;
} Worker;

// Neighboring items have pages, cache lines and memos in common, so each worker keeps to a share
// of its own. Only then does it help with the others.
static void work(const Worker *worker) {
  const Loop *const loop = worker->loop;
  for (int32_t i = 0; i < loop->share_count; i++) {
    Share *const share = &loop->shares[(worker->index + i) % loop->share_count];
    for (int32_t item = 0; (item = atomic_fetch_add(&share->next, 1)) < share->end;) {
      loop->task(loop->job, worker->index, item);
    }
  }
}

#ifdef _WIN32
static DWORD WINAPI thread_main(void *worker) {
  work(worker);
  return 0;
}

static bool start(Worker *worker) {
  worker->thread = CreateThread(NULL, 0, thread_main, worker, 0, NULL);
  return worker->thread != NULL;
}

static void join(const Worker *worker) {
  WaitForSingleObject(worker->thread, INFINITE);
  CloseHandle(worker->thread);
}

static int32_t online_processors(void) {
  SYSTEM_INFO system;
  GetSystemInfo(&system);
  return (int32_t)system.dwNumberOfProcessors;
}
#else
static void *thread_main(void *worker) {
  work(worker);
  return NULL;
}

static bool start(Worker *worker) {
  return pthread_create(&worker->thread, NULL, thread_main, worker) == 0;
}

static void join(const Worker *worker) { pthread_join(worker->thread, NULL); }

static int32_t online_processors(void) { return (int32_t)sysconf(_SC_NPROCESSORS_ONLN); }
#endif

int32_t tq_processor_count(void) { return tq_clamp(online_processors(), 1, TQ_MAX_THREADS); }

int32_t tq_worker_count(const TqContext *context, double nanoseconds) {
  const double worthwhile = nanoseconds / NANOSECONDS_PER_WORKER;
  return worthwhile < context->threads ? tq_max((int32_t)worthwhile, 1) : context->threads;
}

void tq_parallel(int32_t workers, int32_t item_count, TqTask task, const void *job) {
  if (workers == 1) {
    for (int32_t item = 0; item < item_count; item++) task(job, 0, item);
    return;
  }
  Share shares[TQ_MAX_THREADS];
  const Loop loop = {task, job, tq_min(workers, item_count), shares};
  for (int32_t i = 0, first = 0; i < loop.share_count; first = shares[i++].end) {
    atomic_init(&shares[i].next, first);
    shares[i].end = first + (item_count - first) / (loop.share_count - i);
  }
  Worker team[TQ_MAX_THREADS];
  int32_t started = 1;
  // A thread that fails to start leaves its share to the others.
  for (; started < loop.share_count; started++) {
    team[started] = (Worker){.loop = &loop, .index = started};
    if (!start(&team[started])) break;
  }
  work(&(Worker){.loop = &loop});
  while (--started > 0) join(&team[started]);
}
