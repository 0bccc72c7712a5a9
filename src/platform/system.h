// What standard C lacks about files, folders and time. Functions that fail set errno.
#ifndef TQ_PLATFORM_SYSTEM_H
#define TQ_PLATFORM_SYSTEM_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <stdio.h>

typedef enum { TQ_FILE_REGULAR, TQ_FILE_FOLDER, TQ_FILE_OTHER } TqFileKind;

typedef struct {
  TqFileKind kind;
  int64_t size;
  double modified; // seconds
} TqFileInfo;

#define TQ_MAX_PATH 4096

bool tq_file_info(const char *path, TqFileInfo *info);
bool tq_make_folder(const char *path);

// The absolute path of something that exists, with links resolved.
bool tq_real_path(const char *path, char resolved[TQ_MAX_PATH]);

// Renames in one step, also over an existing file.
bool tq_replace_file(const char *from, const char *to);

// Writes the folder's names, each ending in a NUL, as far as they fit. Returns the room that all
// of them need, or -1.
int64_t tq_list_folder(const char *path, char *names, size_t capacity);

bool tq_is_terminal(FILE *stream);
int64_t tq_process_id(void);

// A clock that never runs backward.
double tq_seconds(void);
void tq_sleep(double seconds);

#endif
