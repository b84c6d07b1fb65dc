/*
 * slowfs FOLDER MOUNT MICROSECONDS
 *
 * Shows a folder, read-only, as distant storage would: each read that reaches it takes that long,
 * and several may wait at once. The kernel caches its pages, names and attributes.
 */
#define FUSE_USE_VERSION 31
#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <fuse.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

static int folder;
static useconds_t latency;

static const char *relative(const char *path) { return path[1] ? path + 1 : "."; }

static void *start(struct fuse_conn_info *connection, struct fuse_config *config) {
  config->kernel_cache = 1;
  config->entry_timeout = config->attr_timeout = config->negative_timeout = 3600;
  return NULL;
}

static int get_attributes(const char *path, struct stat *status, struct fuse_file_info *file) {
  return fstatat(folder, relative(path), status, 0) ? -errno : 0;
}

static int list(const char *path, void *names, fuse_fill_dir_t add, off_t offset,
                struct fuse_file_info *file, enum fuse_readdir_flags flags) {
  DIR *directory = fdopendir(openat(folder, relative(path), O_RDONLY | O_DIRECTORY));
  if (!directory) return -errno;
  for (struct dirent *entry; (entry = readdir(directory));) add(names, entry->d_name, NULL, 0, 0);
  closedir(directory);
  return 0;
}

static int read_slowly(const char *path, char *buffer, size_t size, off_t offset,
                       struct fuse_file_info *file) {
  usleep(latency);
  int descriptor = openat(folder, relative(path), O_RDONLY);
  if (descriptor < 0) return -errno;
  ssize_t count = pread(descriptor, buffer, size, offset);
  int result = count < 0 ? -errno : count;
  close(descriptor);
  return result;
}

int main(int count, char **arguments) {
  if (count != 4 || (folder = open(arguments[1], O_RDONLY | O_DIRECTORY)) < 0) {
    fputs("usage: slowfs FOLDER MOUNT MICROSECONDS\n", stderr);
    return 2;
  }
  latency = atoi(arguments[3]);
  static const struct fuse_operations operations = {
      .init = start, .getattr = get_attributes, .readdir = list, .read = read_slowly};
  char *options[] = {arguments[0], "-f", "-o", "ro", arguments[2], NULL};
  return fuse_main(5, options, &operations, NULL);
}
