#include "heightmap/numbers.h"

#include <math.h>
#include <string.h>

#include "base/scalar.h"

// GIS programs mark voids with the extreme float, which they print to few digits or to many.
static const double LARGEST_HEIGHT = 3e38;

typedef struct {
  const char *at, *end;
} Cursor;

// Takes the next character if it is one of these.
static bool take(Cursor *cursor, const char *any) {
  for (; *any && cursor->at < cursor->end; any++) {
    if (*cursor->at != *any) continue;
    cursor->at++;
    return true;
  }
  return false;
}

static double take_sign(Cursor *cursor) { return !take(cursor, "+") && take(cursor, "-") ? -1 : 1; }

// Appends digits to a number, up to as many as a double holds. Returns how many there were.
static int32_t take_digits(Cursor *cursor, double *number, int32_t *dropped) {
  int32_t count = 0;
  for (; cursor->at < cursor->end && *cursor->at >= '0' && *cursor->at <= '9'; cursor->at++) {
    if (*number < 1e17) {
      *number = *number * 10 + (*cursor->at - '0');
    } else {
      ++*dropped;
    }
    count++;
  }
  return count;
}

static double scaled(double digits, double exponent) {
  double power = 1;
  for (int32_t i = 0; i < fabs(exponent) && i < 300; i++) power *= 10;
  return exponent < 0 ? digits / power : digits * power;
}

static bool is_void_word(Cursor cursor) {
  if (cursor.end - cursor.at != 3) return false;
  const char lower[] = {cursor.at[0] | ' ', cursor.at[1] | ' ', cursor.at[2] | ' '};
  return memcmp(lower, "nan", 3) == 0 || memcmp(lower, "inf", 3) == 0;
}

bool tq_parse_number(const char *word, size_t length, double *number) {
  Cursor cursor = {word, word + length};
  const double sign = take_sign(&cursor);
  *number = NAN;
  if (is_void_word(cursor)) return true;
  double digits = 0, exponent = 0;
  int32_t dropped = 0, ignored = 0;
  const int32_t whole = take_digits(&cursor, &digits, &dropped);
  const int32_t decimals = take(&cursor, ".,") ? take_digits(&cursor, &digits, &dropped) : 0;
  if (whole + decimals == 0) return false;
  if (take(&cursor, "eE")) {
    const double exponent_sign = take_sign(&cursor);
    if (take_digits(&cursor, &exponent, &ignored) == 0) return false;
    exponent *= exponent_sign;
  }
  *number = sign * scaled(digits, exponent + dropped - decimals);
  return cursor.at == cursor.end;
}

// Control characters count too, such as the Ctrl-Z that ends some old files.
static bool is_blank(char c) { return (uint8_t)c <= ' '; }

static float height_of(double number) {
  return fabs(number) < LARGEST_HEIGHT ? (float)number : NAN;
}

TqStatus tq_parse_heights(TqContext *context, const char *text, size_t length, int32_t line,
                          double no_data, TqField *out) {
  const int32_t wanted = tq_raster_count(out);
  int32_t count = 0;
  bool has_point = false, has_comma = false;
  for (const char *at = text, *const end = text + length; at < end;) {
    if (is_blank(*at)) {
      line += *at++ == '\n';
      continue;
    }
    const char *const word = at;
    for (; at < end && !is_blank(*at); at++) {
      has_point = has_point || *at == '.';
      has_comma = has_comma || *at == ',';
    }
    const int shown = at - word > 20 ? 20 : (int)(at - word);
    double number = 0;
    if (!tq_parse_number(word, (size_t)(at - word), &number)) {
      return tq_fail(context, "line %d: \"%.*s\" is not a number; put spaces between heights", line,
                     shown, word);
    }
    if (has_point && has_comma) {
      return tq_fail(context, "line %d: \"%.*s\" mixes decimal points and commas; use only points",
                     line, shown, word);
    }
    const float height = height_of(number);
    if (count < wanted) out->values[count] = height == height_of(no_data) ? NAN : height;
    count++;
  }
  if (count == wanted) return TQ_OK;
  return tq_fail(context, "it has %d heights, but its header promises %dx%d", count, out->width,
                 out->height);
}
