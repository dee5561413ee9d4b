/*
 * Loaded with LD_PRELOAD, this appends each change below the folder TRACE_ROOT to the file
 * TRACE_FILE, for SimulatedDisk to replay. A record is a line and then the bytes that were written:
 *
 *   call TAB inode TAB offset TAB bytes TAB path TAB second path NEWLINE
 *
 * Syncs are recorded and not made, since only the replay says what they have saved.
 */
#define _GNU_SOURCE
#include <dlfcn.h>
#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <pthread.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <sys/syscall.h>
#include <unistd.h>

#define REAL(name) ((__typeof__(&name))dlsym(RTLD_NEXT, #name))

/* Held from before a change until it is recorded, so that the trace has the true order. */
static pthread_mutex_t turn = PTHREAD_MUTEX_INITIALIZER;
static const char *root;
static int trace;

__attribute__((constructor)) static void start(void) {
  trace = syscall(SYS_openat, AT_FDCWD, getenv("TRACE_FILE"), O_WRONLY | O_CREAT | O_APPEND, 0600);
  root = getenv("TRACE_ROOT");
}

static int is_watched(const char *path) {
  return root && strncmp(path, root, strlen(root)) == 0;
}

static void path_of(int fd, char path[PATH_MAX]) {
  char link[32];
  snprintf(link, sizeof link, "/proc/self/fd/%d", fd);
  ssize_t length = readlink(link, path, PATH_MAX - 1);
  path[length < 0 ? 0 : length] = 0;
}

static int is_watched_file(int fd) {
  char path[PATH_MAX];
  path_of(fd, path);
  return is_watched(path);
}

static long inode_of(int fd) {
  struct stat status;
  return fstat(fd, &status) == 0 ? (long)status.st_ino : -1;
}

static void append(const char *bytes, long count) {
  while (count > 0) {
    long done = syscall(SYS_write, trace, bytes, count);
    if (done <= 0) abort();
    bytes += done;
    count -= done;
  }
}

static void record(const char *call, long inode, long offset, const void *bytes, long count,
                   const char *path, const char *second) {
  char line[2 * PATH_MAX + 100];
  append(line, snprintf(line, sizeof line, "%s\t%ld\t%ld\t%ld\t%s\t%s\n", call, inode, offset,
                        count, path, second));
  append(bytes, count);
}

/* Makes the call, and records it if it is watched and succeeds. */
#define TRACED(watched, call, ...)         \
  if (!(watched)) return call;             \
  pthread_mutex_lock(&turn);               \
  long result = call;                      \
  int error = errno;                       \
  if (result >= 0) record(__VA_ARGS__);    \
  pthread_mutex_unlock(&turn);             \
  errno = error;                           \
  return result

static int open_file(const char *path, int flags, va_list rest) {
  int mode = (flags & O_CREAT) || (flags & O_TMPFILE) == O_TMPFILE ? va_arg(rest, int) : 0;
  TRACED(is_watched(path) && (flags & (O_CREAT | O_TRUNC)), REAL(open64)(path, flags, mode),
         flags & O_TRUNC ? "overwrite" : "create", inode_of(result), 0, "", 0, path, "");
}

#define OPEN(name)                             \
  int name(const char *path, int flags, ...) { \
    va_list rest;                              \
    va_start(rest, flags);                     \
    int fd = open_file(path, flags, rest);     \
    va_end(rest);                              \
    return fd;                                 \
  }

OPEN(open)
OPEN(open64)

ssize_t write(int fd, const void *bytes, size_t count) {
  TRACED(is_watched_file(fd), REAL(write)(fd, bytes, count), "write", inode_of(fd),
         lseek(fd, 0, SEEK_CUR) - result, bytes, result, "", "");
}

ssize_t pwrite64(int fd, const void *bytes, size_t count, off64_t offset) {
  TRACED(is_watched_file(fd), REAL(pwrite64)(fd, bytes, count, offset), "write", inode_of(fd),
         offset, bytes, result, "", "");
}

ssize_t pwrite(int fd, const void *bytes, size_t count, off_t offset) {
  return pwrite64(fd, bytes, count, offset);
}

int ftruncate64(int fd, off64_t size) {
  TRACED(is_watched_file(fd), REAL(ftruncate64)(fd, size), "truncate", inode_of(fd), size, "", 0,
         "", "");
}

int ftruncate(int fd, off_t size) { return ftruncate64(fd, size); }

int fsync(int fd) { TRACED(is_watched_file(fd), 0, "sync", inode_of(fd), 0, "", 0, "", ""); }

int fdatasync(int fd) { return fsync(fd); }

static long inode_at(const char *path) {
  struct stat status;
  return stat(path, &status) == 0 ? (long)status.st_ino : -1;
}

int mkdir(const char *path, mode_t mode) {
  TRACED(is_watched(path), REAL(mkdir)(path, mode), "mkdir", inode_at(path), 0, "", 0, path, "");
}

int rename(const char *from, const char *to) {
  TRACED(is_watched(to), REAL(rename)(from, to), "rename", 0, 0, "", 0, from, to);
}

int link(const char *from, const char *to) {
  TRACED(is_watched(to), REAL(link)(from, to), "link", 0, 0, "", 0, from, to);
}

int unlinkat(int folder, const char *name, int flags) {
  char path[2 * PATH_MAX] = "";
  if (name[0] != '/') {
    path_of(folder, path);
    strcat(path, "/");
  }
  strncat(path, name, PATH_MAX - 1);
  TRACED(is_watched(path), REAL(unlinkat)(folder, name, flags), "remove", 0, 0, "", 0, path, "");
}

int unlink(const char *path) { return unlinkat(AT_FDCWD, path, 0); }

int rmdir(const char *path) { return unlinkat(AT_FDCWD, path, AT_REMOVEDIR); }
