#include "platform/system.h"

#include <dirent.h>
#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <time.h>
#include <unistd.h>

#ifdef _WIN32
#include <windows.h>

static double modified_at(const struct stat *status) { return (double)status->st_mtime; }

bool tq_make_folder(const char *path) { return mkdir(path) == 0; }

bool tq_real_path(const char *path, char resolved[TQ_MAX_PATH]) {
  return access(path, F_OK) == 0 && _fullpath(resolved, path, TQ_MAX_PATH) != NULL;
}

bool tq_replace_file(const char *from, const char *to) {
  errno = EACCES;
  return MoveFileExA(from, to, MOVEFILE_REPLACE_EXISTING) != 0;
}

double tq_seconds(void) {
  LARGE_INTEGER ticks, per_second;
  QueryPerformanceCounter(&ticks);
  QueryPerformanceFrequency(&per_second);
  return (double)ticks.QuadPart / (double)per_second.QuadPart;
}

void tq_sleep(double seconds) { Sleep((DWORD)(seconds * 1e3)); }
#else
#ifdef __APPLE__
#define st_mtim st_mtimespec
#endif

static double seconds_of(struct timespec time) {
  return (double)time.tv_sec + (double)time.tv_nsec * 1e-9;
}

static double modified_at(const struct stat *status) { return seconds_of(status->st_mtim); }

bool tq_make_folder(const char *path) { return mkdir(path, 0777) == 0; }

bool tq_real_path(const char *path, char resolved[TQ_MAX_PATH]) {
  return realpath(path, resolved) != NULL;
}

bool tq_replace_file(const char *from, const char *to) { return rename(from, to) == 0; }

double tq_seconds(void) {
  struct timespec now = {0};
  clock_gettime(CLOCK_MONOTONIC, &now);
  return seconds_of(now);
}

void tq_sleep(double seconds) {
  const time_t whole = (time_t)seconds;
  nanosleep(&(struct timespec){whole, (long)((seconds - (double)whole) * 1e9)}, NULL);
}
#endif

bool tq_file_info(const char *path, TqFileInfo *info) {
  struct stat status;
  if (stat(path, &status) != 0) return false;
  info->kind = S_ISREG(status.st_mode)   ? TQ_FILE_REGULAR
               : S_ISDIR(status.st_mode) ? TQ_FILE_FOLDER
                                         : TQ_FILE_OTHER;
  info->size = status.st_size;
  info->modified = modified_at(&status);
  return true;
}

int64_t tq_list_folder(const char *path, char *names, size_t capacity) {
  DIR *const folder = opendir(path);
  if (!folder) return -1;
  size_t needed = 0;
  for (const struct dirent *entry = NULL; (entry = readdir(folder)) != NULL;) {
    const size_t size = strlen(entry->d_name) + 1;
    if (needed + size <= capacity) memcpy(names + needed, entry->d_name, size);
    needed += size;
  }
  closedir(folder);
  return (int64_t)needed;
}

bool tq_is_terminal(FILE *stream) { return isatty(fileno(stream)) != 0; }

int64_t tq_process_id(void) { return getpid(); }
