#include "source/program.h"

#include <math.h>
#include <string.h>

#include "base/limits.h"
#include "base/scalar.h"
#include "platform/threads.h"
#include "source/arithmetic.h"

enum { BLOCKS_PER_TASK = 16, POINTS_ROOM = TQ_BLOCK + TQ_MAX_LANES };

typedef struct {
  int32_t block; // INT32_MAX for none
  const char *what;
  double x, y;
} Fault;

typedef struct {
  float *values;
  TqPoints *points;
  Fault fault;
} Registers;

typedef struct {
  const TqContext *context;
  const TqArithmeticKernels *kernels;
  const TqProgram *program;
  TqCallback callback;
  double x, y;
  TqField *const *fields;
  int32_t block_width, block_height, blocks_across, block_count;
  bool needs_coordinates;
  Registers *registers; // one set per worker
} Run;

static bool is_whole(double value) { return value == floor(value); }
static bool in_reach(double coordinate) { return fabs(coordinate) <= (double)TQ_MAX_COORDINATE; }

static float *block_of(const Registers *registers, int32_t index) {
  return registers->values + (ptrdiff_t)index * TQ_BLOCK;
}

static bool move_axis(TqOp op, const double *from, double amount, const float *warp, int32_t count,
                      double *to) {
  bool reachable = true;
  for (int32_t i = 0; i < count; i++) {
    to[i] = op == TQ_OP_SCALE ? from[i] / amount : from[i] + (op == TQ_OP_WARP ? warp[i] : amount);
    reachable &= in_reach(to[i]);
  }
  for (int32_t i = count; i % TQ_MAX_LANES != 0; i++) to[i] = to[0];
  return reachable;
}

// Returns whether the new points are all within reach.
static bool move_points(const Run *run, const TqInstruction *step, const Registers *registers) {
  const TqPoints *const from = &registers->points[step->at];
  TqPoints *const to = &registers->points[step->out];
  const double dx = step->op == TQ_OP_WARP ? 0 : step->numbers[0];
  const double dy = step->op == TQ_OP_WARP ? 0 : step->numbers[1];
  double *const x = to->x, *const y = to->y;
  *to = *from;
  to->x = x;
  to->y = y;
  to->is_lattice &= step->op == TQ_OP_SHIFT && is_whole(dx) && is_whole(dy);
  if (to->is_lattice) {
    if (!in_reach((double)to->left + dx) || !in_reach((double)to->top + dy)) return false;
    to->left += (int64_t)dx;
    to->top += (int64_t)dy;
  }
  return !run->needs_coordinates ||
         (move_axis(step->op, from->x, dx, block_of(registers, step->a), to->count, x) &&
          move_axis(step->op, from->y, dy, block_of(registers, step->b), to->count, y));
}

static bool execute(const Run *run, const Registers *registers) {
  for (int32_t i = 0; i < run->program->instruction_count; i++) {
    const TqInstruction *const step = &run->program->instructions[i];
    const TqPoints *const points = &registers->points[step->at];
    if (step->op > TQ_OP_CALL) {
      if (!move_points(run, step, registers)) return false;
    } else if (step->op == TQ_OP_CALL) {
      run->callback.call(run->callback.host, i, points, block_of(registers, step->out));
    } else if (step->op == TQ_OP_SAMPLE) {
      step->sampler->sample(step->sampler, run->context, step->seed, points,
                            block_of(registers, step->out));
    } else {
      run->kernels->apply(step, registers->values, points->count);
    }
  }
  return true;
}

static void run_block(const Run *run, Registers *registers, int32_t block) {
  const int32_t column = block % run->blocks_across * run->block_width;
  const int32_t row = block / run->blocks_across * run->block_height;
  TqPoints *const points = registers->points;
  points->width = tq_min(run->block_width, run->fields[0]->width - column);
  points->height = tq_min(run->block_height, run->fields[0]->height - row);
  points->count = points->width * points->height;
  points->is_lattice = is_whole(run->x) && is_whole(run->y);
  points->left = (int64_t)run->x + column;
  points->top = (int64_t)run->y + row;
  if (run->needs_coordinates) run->kernels->spread(points, run->x, run->y, column, row);
  if (!execute(run, registers)) {
    registers->fault = (Fault){block, "is shifted, scaled or warped out of range near",
                               run->x + column, run->y + row};
    return;
  }
  for (int32_t output = 0; output < run->program->output_count; output++) {
    const float *const values = block_of(registers, run->program->outputs[output]);
    if (run->kernels->has_nan(values, points->count)) {
      int32_t at = 0;
      while (!isnan(values[at])) at++;
      const int32_t across = at % points->width, down = at / points->width;
      registers->fault = (Fault){block, "is NaN, as after 0 / 0, at", run->x + column + across,
                                 run->y + row + down};
      return;
    }
    // A block is either whole rows or part of one, so it is contiguous in the field.
    memcpy(tq_raster_at(run->fields[output], column, row), values,
           (size_t)points->count * sizeof *values);
  }
}

static void run_task(const void *job, int32_t worker, int32_t task) {
  const Run *const run = job;
  Registers *const registers = &run->registers[worker];
  const int32_t end = tq_min((task + 1) * BLOCKS_PER_TASK, run->block_count);
  for (int32_t block = task * BLOCKS_PER_TASK; block < end && !registers->fault.what; block++) {
    run_block(run, registers, block);
  }
}

static TqStatus make_registers(TqContext *context, const TqProgram *program, Registers *registers) {
  *registers = (Registers){
      .values = TQ_NEW(context, float, (size_t)program->value_count *TQ_BLOCK),
      .points = TQ_NEW(context, TqPoints, program->points_count),
      .fault = {.block = INT32_MAX},
  };
  if (!registers->values || !registers->points) return TQ_NO_MEMORY;
  for (int32_t i = 0; i < program->points_count; i++) {
    double *const room = TQ_NEW(context, double, 2 * POINTS_ROOM);
    if (!room) return TQ_NO_MEMORY;
    registers->points[i] = (TqPoints){.x = room, .y = room + POINTS_ROOM};
  }
  return TQ_OK;
}

// Returns the number of workers.
static int32_t plan(Run *run) {
  const TqField *const size = run->fields[0];
  run->block_width = tq_min(size->width, TQ_BLOCK);
  run->block_height = TQ_BLOCK / run->block_width;
  run->blocks_across = (size->width + run->block_width - 1) / run->block_width;
  run->block_count =
      run->blocks_across * ((size->height + run->block_height - 1) / run->block_height);
  run->needs_coordinates = !is_whole(run->x) || !is_whole(run->y);
  double nanoseconds = 0;
  bool calls_back = false;
  for (int32_t i = 0; i < run->program->instruction_count; i++) {
    const TqInstruction *const step = &run->program->instructions[i];
    nanoseconds += step->op == TQ_OP_SAMPLE ? step->sampler->nanoseconds : 0.05;
    calls_back |= step->op == TQ_OP_CALL;
    run->needs_coordinates |= step->op == TQ_OP_SAMPLE ? !step->sampler->reads_lattice
                              : step->op == TQ_OP_SHIFT
                                  ? !is_whole(step->numbers[0]) || !is_whole(step->numbers[1])
                                  : step->op >= TQ_OP_CALL;
  }
  return calls_back ? 1 : tq_worker_count(run->context, nanoseconds * tq_raster_count(size));
}

TqStatus tq_program_run(TqContext *context, const TqProgram *program, TqCallback callback, double x,
                        double y, TqField *const *fields) {
  Run run = {.context = context,
             .kernels = TQ_KERNELS(context, tq_arithmetic_kernels),
             .program = program,
             .callback = callback,
             .x = x,
             .y = y,
             .fields = fields};
  const int32_t workers = plan(&run);
  run.registers = TQ_NEW(context, Registers, workers);
  if (!run.registers) return TQ_NO_MEMORY;
  for (int32_t i = 0; i < workers; i++) TQ_TRY(make_registers(context, program, &run.registers[i]));
  tq_parallel(workers, (run.block_count + BLOCKS_PER_TASK - 1) / BLOCKS_PER_TASK, run_task, &run);

  // The earliest fault, so that the message does not depend on the threads.
  Fault fault = {.block = INT32_MAX};
  for (int32_t i = 0; i < workers; i++) {
    if (run.registers[i].fault.block < fault.block) fault = run.registers[i].fault;
  }
  if (!fault.what) return TQ_OK;
  return tq_fail(context, "a source %s (%.14g, %.14g)", fault.what, fault.x, fault.y);
}
