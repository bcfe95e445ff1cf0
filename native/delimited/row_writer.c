#include "delimited/row_writer.h"

#include <string.h>

#include "runtime/memory.h"
#include "runtime/pool.h"

// A cell takes about as long as streaming CELL_WORK bytes.
enum { MAX_TASKS = 64, CELLS_PER_TASK = 2048, CELL_WORK = 400 };
enum { MAX_TRIED_GROUPS = 1 << 12 };

// Each task writes where its groups would start if all earlier ones took their full room.
typedef struct {
  const nd_row_plan *plan;
  nd_intp first, count, groups_per_task;
  nd_intp group_room, scratch_bytes;
  char *text;
  nd_intp lengths[MAX_TASKS];
} row_job;

static inline char *append(char *text, nd_literal literal) {
  if (literal.length == 1) {
    *text = *literal.bytes;
  } else if (literal.length > 1) {
    memcpy(text, literal.bytes, (size_t)literal.length);
  }
  return text + literal.length;
}

static char *fold_signs(char *start, const char *end) {
  char *kept = start;
  for (const char *p = start; p < end; p++) {
    if (*p != '+' || p + 1 == end || p[1] != '-') *kept++ = *p;
  }
  return kept;
}

static const char *group_at(const nd_row_source *source, nd_intp row, nd_intp group) {
  return source->data + row * source->row_step + group * source->group_step;
}

static nd_status locate_failure(nd_status status, nd_intp row, nd_intp column, nd_error *error) {
  const nd_error cause = *error;
  return nd_fail(error, status, "%.600s (at row %td, column %td)", cause.message, row, column);
}

static inline nd_status write_cell(const nd_row_cell *cell, nd_cell_writer *writer,
                                   const char *values, const char *mask) {
  if (cell->is_hosted) return nd_write_hosted_cell(writer, &cell->spec);
  if (mask && mask[cell->mask_offset]) return ND_OK;
  return nd_write_cell(writer, &cell->spec, &cell->descr, values + cell->offset);
}

// Tries the cells after a row's first on a copy of the writer. In doubt, it says that they are
// empty.
static bool is_rest_empty(const nd_row_plan *plan, nd_cell_writer trial, nd_intp row) {
  const char *start = trial.text;
  for (nd_intp group = 0; group < nd_min(plan->groups_per_row, MAX_TRIED_GROUPS); group++) {
    const char *values = group_at(&plan->values, row, group);
    const char *mask = plan->mask.data ? group_at(&plan->mask, row, group) : NULL;
    for (nd_intp i = group == 0; i < plan->cell_count; i++) {
      if (write_cell(&plan->cells[i], &trial, values, mask) != ND_OK) return true;
      if (trial.text != start) return false;
    }
  }
  return true;
}

static nd_status write_group(const nd_row_plan *plan, nd_cell_writer *writer, nd_intp row,
                             nd_intp group) {
  char *const start = writer->text;
  const char *values = group_at(&plan->values, row, group);
  const char *mask = plan->mask.data ? group_at(&plan->mask, row, group) : NULL;
  if (group > 0) writer->text = append(writer->text, plan->between_groups);
  for (nd_intp i = 0; i < plan->cell_count; i++) {
    const nd_row_cell *cell = &plan->cells[i];
    writer->text = append(writer->text, cell->before);
    const nd_status status = write_cell(cell, writer, values, mask);
    if (ND_UNLIKELY(status != ND_OK)) {
      const nd_intp column = (group * plan->cell_count + i) / (plan->folds_signs ? 2 : 1);
      return locate_failure(status, row, column, writer->error);
    }
    // Readers skip a row of nothing but separators.
    if (ND_UNLIKELY(writer->text == start) && i == 0 && group == 0 &&
        cell->spec.letter == ND_CSV_LETTER && is_rest_empty(plan, *writer, row))
      writer->text = append(writer->text, (nd_literal){.bytes = "\"\"", .length = 2});
  }
  writer->text = append(writer->text, plan->after_group);
  if (group == plan->groups_per_row - 1) writer->text = append(writer->text, plan->after_row);
  if (plan->folds_signs) writer->text = fold_signs(start, writer->text);
  return ND_OK;
}

static char *text_of_task(const row_job *job, nd_intp task) {
  return job->text + task * job->groups_per_task * job->group_room;
}

static nd_status run_task(row_job *job, nd_intp task, nd_cell_writer *writer) {
  const nd_row_plan *plan = job->plan;
  const nd_intp skipped = task * job->groups_per_task, first = job->first + skipped;
  nd_intp row = first / plan->groups_per_row, group = first % plan->groups_per_row;
  writer->text = text_of_task(job, task);
  for (nd_intp left = nd_min(job->groups_per_task, job->count - skipped); left > 0; left--) {
    ND_TRY(write_group(plan, writer, row, group));
    if (++group == plan->groups_per_row) group = 0, row++;
  }
  job->lengths[task] = writer->text - text_of_task(job, task);
  return ND_OK;
}

static nd_status work(void *context, nd_tasks *tasks, nd_error *error) {
  row_job *job = context;
  const nd_literal hosted = job->plan->hosted;
  nd_cell_writer writer = {.hosted = hosted.bytes,
                           .hosted_end = hosted.bytes + hosted.length,
                           .delimiter = job->plan->delimiter,
                           .error = error};
  nd_scratch scratch;
  nd_status status = nd_scratch_open(&scratch, job->scratch_bytes, &writer.scratch, error);
  for (nd_intp task; status == ND_OK && nd_next_task(tasks, &task);)
    status = run_task(job, task, &writer);
  nd_scratch_close(&scratch);
  return status;
}

static nd_status measure(row_job *job, nd_error *error) {
  const nd_row_plan *plan = job->plan;
  job->group_room =
      1 + plan->between_groups.length + plan->after_group.length + plan->after_row.length;
  for (const nd_row_cell *cell = plan->cells; cell < plan->cells + plan->cell_count; cell++) {
    const nd_descr *descr = cell->is_hosted ? NULL : &cell->descr;
    job->group_room += cell->before.length + nd_cell_room(&cell->spec, descr);
    if (!nd_is_size(job->group_room)) return nd_fail(error, ND_VALUE_ERROR, "a row is too long");
    if (descr) job->scratch_bytes = nd_max(job->scratch_bytes, descr->itemsize);
  }
  return ND_OK;
}

nd_status nd_write_rows(const nd_row_plan *plan, nd_intp first, nd_intp count, char *text,
                        nd_intp room, nd_rows_written *written, nd_error *error) {
  row_job job = {.plan = plan, .first = first, .text = text};
  ND_TRY(measure(&job, error));
  const bool is_hosted = plan->hosted.length > 0;
  job.count = is_hosted ? count : nd_max(nd_min(count, room / job.group_room), 1);
  *written = (nd_rows_written){0};
  if (!nd_multiply_sizes(job.count, job.group_room, &written->bytes))
    return nd_fail(error, ND_VALUE_ERROR, "too many rows for one piece");
  written->bytes += 2 * plan->hosted.length;
  if (written->bytes > room) return ND_OK;

  // Hosted values can only be read in order.
  const nd_intp cells = job.count * plan->cell_count;
  const nd_intp wanted = is_hosted ? 1 : nd_min(1 + cells / CELLS_PER_TASK, MAX_TASKS);
  job.groups_per_task = nd_ceil_div(job.count, wanted);
  const nd_intp tasks = nd_ceil_div(job.count, job.groups_per_task);
  const int threads = (int)nd_min(nd_threads_for((double)cells * CELL_WORK), tasks);
  nd_status status = nd_parallel(tasks, threads, work, &job, error);
  // One thread finds the earliest fault.
  if (status != ND_OK && threads > 1) status = nd_parallel(tasks, 1, work, &job, error);
  ND_TRY(status);

  *written = (nd_rows_written){job.count, job.lengths[0]};
  for (nd_intp task = 1; task < tasks; task++) {
    memmove(text + written->bytes, text_of_task(&job, task), (size_t)job.lengths[task]);
    written->bytes += job.lengths[task];
  }
  return ND_OK;
}
