// Parallel loops. Threads start and end within the call, so none can outlive the module.
#ifndef TQ_PLATFORM_THREADS_H
#define TQ_PLATFORM_THREADS_H

#include "base/context.h"

// Does one item of a job. `worker` counts from 0, and picks scratch memory that no other thread
// uses. The result must not depend on it.
typedef void (*TqTask)(const void *job, int32_t worker, int32_t item);

int32_t tq_processor_count(void);

// How many workers pay off for a job that takes one thread about this long.
int32_t tq_worker_count(const TqContext *context, double nanoseconds);

// Calls the task for each item in [0, item_count), in no set order. The calling thread is worker 0.
void tq_parallel(int32_t workers, int32_t item_count, TqTask task, const void *job);

#endif
