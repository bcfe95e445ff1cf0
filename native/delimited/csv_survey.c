#include "delimited/csv_survey.h"

#include <stdatomic.h>

#include "delimited/csv_number.h"
#include "runtime/memory.h"
#include "runtime/pool.h"

enum { ROWS_BETWEEN_CHECKS = 1 << 12 };

typedef struct {
  nd_csv_traits seen; // in the present piece, since a thread takes pieces in any order
  nd_csv_facts facts;
} tally;

typedef struct {
  const nd_csv_format *format;
  const char *text;
  nd_pieces *pieces;
  nd_csv_facts *facts;
  atomic_flag is_merging;
} survey;

static void clear(nd_csv_facts *facts) {
  *facts = (nd_csv_facts){.longest_at = ND_MAX_SIZE};
  for (int i = 0; i < ND_CSV_TRAIT_COUNT; i++) facts->first[i] = ND_MAX_SIZE;
}

static inline void note(tally *column, nd_csv_traits traits, nd_intp place) {
  column->facts.counts[__builtin_ctzll(traits)]++;
  for (nd_csv_traits fresh = traits & ~column->seen; fresh; fresh &= fresh - 1) {
    int64_t *first = &column->facts.first[__builtin_ctzll(fresh)];
    *first = nd_min(*first, place);
  }
  column->seen |= traits;
}

static inline bool is_longest(const nd_csv_facts *facts, nd_intp length, nd_intp place) {
  return length > facts->longest || (length == facts->longest && place < facts->longest_at);
}

static nd_status measure(const nd_csv_format *format, const nd_csv_cell *cell, nd_intp place,
                         nd_csv_room *room, nd_csv_facts *facts, nd_error *error) {
  const char *p, *end;
  ND_TRY(nd_csv_text_of(format, cell, room, &p, &end, error));
  nd_intp length = 0;
  for (; p < end; p++) length += (*p & 0xc0) != 0x80;
  if (is_longest(facts, length, place)) facts->longest = length, facts->longest_at = place;
  return ND_OK;
}

// Reads the commonest cells, such as -12 and 3.25, and gives what nd_csv_classify would. Zero for
// any other.
static inline nd_csv_traits take_plain_number(const nd_csv_format *format, const char **at,
                                              const char *end, nd_csv_cell *cell) {
  if (*at == end) return 0;
  const bool is_negative = **at == '-';
  const char *digits = *at + is_negative, *stop = nd_csv_skip_digits(digits, end);
  const nd_intp whole = stop - digits;
  if (whole == 0 || whole > ND_CSV_EXACT_DIGITS || (*digits == '0' && whole > 1)) return 0;
  nd_csv_traits traits = is_negative ? ND_CSV_BIT(NEGATIVE) : 0;
  if (stop < end && *stop == '.') {
    if (format->decimal == ',') return 0;
    const char *fraction = stop + 1;
    stop = nd_csv_skip_digits(fraction, end);
    if (format->decimal == '.')
      traits = ND_CSV_BIT(REAL);
    else if (stop - fraction == 3 && whole <= 3 && *digits != '0' &&
             format->thousands == ND_CSV_ANY_MARK)
      traits |= ND_CSV_BIT(OPEN_POINT);
    else
      traits = ND_CSV_BIT(REAL) | ND_CSV_BIT(POINT);
  }
  if (!nd_csv_take_number(format, at, stop, end, cell)) return 0;
  return traits | ND_CSV_BIT(NUMBER) | ND_CSV_BIT(UNQUOTED);
}

static nd_status survey_piece(const survey *job, nd_piece *piece, tally *tallies, nd_csv_room *room,
                              nd_error *error) {
  const nd_csv_format *format = job->format;
  const nd_intp width = format->width;
  for (nd_intp i = 0; i < width + ND_CSV_EXTRA_FACTS; i++) tallies[i].seen = 0;
  nd_intp rows = 0;
  for (const char *at = piece->begin; nd_csv_next_row(format, &at, piece->end); rows++) {
    const nd_intp row_place = at - job->text;
    nd_intp count = 0;
    nd_csv_cell cell;
    do {
      const nd_intp place = at - job->text;
      const nd_csv_traits plain = take_plain_number(format, &at, piece->end, &cell);
      if (!plain) nd_csv_next_cell(format, &at, piece->end, &cell);
      if (count++ >= width) {
        const bool is_empty = cell.begin == cell.end && !cell.has_bad_quote;
        note(&tallies[width], is_empty ? ND_CSV_BIT(EMPTY) : ND_CSV_BIT(TEXT), place);
        continue;
      }
      tally *column = &tallies[count - 1];
      note(column, plain ? plain : nd_csv_classify(format, &cell), place);
      // A cell has no more characters than bytes.
      if (is_longest(&column->facts, cell.field.end - cell.field.begin, place))
        ND_TRY(measure(format, &cell, place, room, &column->facts, error));
    } while (!cell.field.is_last);
    if (count < width) note(&tallies[width + 1], ND_CSV_BIT(EMPTY), row_place);
  }
  piece->rows = rows;
  return ND_OK;
}

static void merge(nd_csv_facts *all, const nd_csv_facts *some) {
  for (int i = 0; i < ND_CSV_KIND_COUNT; i++) all->counts[i] += some->counts[i];
  for (int i = 0; i < ND_CSV_TRAIT_COUNT; i++)
    all->first[i] = nd_min(all->first[i], some->first[i]);
  if (is_longest(all, some->longest, some->longest_at))
    all->longest = some->longest, all->longest_at = some->longest_at;
}

static nd_status survey_some(void *context, nd_tasks *tasks, nd_error *error) {
  survey *job = context;
  const nd_intp count = job->format->width + ND_CSV_EXTRA_FACTS;
  char *memory;
  ND_TRY(nd_allocate(count * (nd_intp)sizeof(tally), &memory, error));
  tally *tallies = (tally *)(void *)memory;
  for (nd_intp i = 0; i < count; i++) clear(&tallies[i].facts);
  nd_csv_room room = {0};
  nd_status status = ND_OK;
  for (nd_intp i; status == ND_OK && nd_next_task(tasks, &i);)
    status = survey_piece(job, &job->pieces->pieces[i], tallies, &room, error);

  while (atomic_flag_test_and_set(&job->is_merging)) continue;
  for (nd_intp i = 0; i < count; i++) merge(&job->facts[i], &tallies[i].facts);
  atomic_flag_clear(&job->is_merging);
  nd_csv_release_room(&room);
  nd_release(memory);
  return status;
}

nd_status nd_csv_survey(const nd_csv_format *format, const char *text, nd_pieces *pieces,
                        nd_csv_facts *facts, nd_error *error) {
  for (nd_intp i = 0; i < format->width + ND_CSV_EXTRA_FACTS; i++) clear(&facts[i]);
  survey job = {format, text, pieces, facts, ATOMIC_FLAG_INIT};
  return nd_parallel(pieces->count, pieces->threads, survey_some, &job, error);
}

nd_status nd_csv_skip_rows(const nd_csv_format *format, const char **at, const char *end,
                           nd_intp count, nd_error *error) {
  for (nd_intp row = 0; row < count && nd_csv_next_row(format, at, end); row++) {
    if (row % ROWS_BETWEEN_CHECKS == 0) ND_TRY(nd_check_cancelled(error));
    nd_skip_row(&format->dialect, at, end);
  }
  return ND_OK;
}
