#include "base/context.h"

#include <stdarg.h>
#include <stdio.h>

TqStatus tq_fail(TqContext *context, const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  (void)vsnprintf(context->message, sizeof context->message, format, arguments);
  va_end(arguments);
  return TQ_FAILED;
}
