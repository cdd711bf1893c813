#include "cli/output.h"

#include "cli/console.h"

#include <errno.h>
#include <limits.h>
#include <sys/stat.h>
#include <unistd.h>

static bool look_up(const char *path, struct stat *status) {
    return (strcmp(path, "-") == 0 ? fstat(STDIN_FILENO, status) : stat(path, status)) == 0;
}

static bool same_inode(const struct stat *a, const struct stat *b) {
    return a->st_dev == b->st_dev && a->st_ino == b->st_ino;
}

/* Looks up the folder of a path, and returns the name within it, or NULL. */
static const char *look_up_folder(const char *path, struct stat *status) {
    const char *slash = strrchr(path, '/'), *name = slash ? slash + 1 : path;
    char folder[PATH_MAX];
    snprintf(folder, sizeof folder, "%.*s.", (int)(name - path), path);
    return stat(folder, status) == 0 ? name : NULL;
}

bool same_file(const char *a, const char *b) {
    struct stat first, second;
    if (!a || !b)
        return false;
    if (look_up(a, &first))
        return S_ISREG(first.st_mode) && look_up(b, &second) && same_inode(&first, &second);
    const char *name_a = look_up_folder(a, &first), *name_b = look_up_folder(b, &second);
    return name_a && name_b && strcmp(name_a, name_b) == 0 && same_inode(&first, &second);
}

FILE *output_open(const char *path) {
    FILE *const out = path ? fopen(path, "a") : stdout;
    if (!out)
        console_system_error(path, "cannot write");
    return out;
}

void output_begin(FILE *out) {
    struct stat status;
    if (out != stdout && fstat(fileno(out), &status) == 0 && S_ISREG(status.st_mode) &&
        ftruncate(fileno(out), 0) != 0)
        close(fileno(out)); /* so that the writes fail, and are reported */
}

bool output_close(FILE *out, const char *path) {
    const int earlier_cause = errno;
    const bool failed_earlier = ferror(out) != 0, closed = fclose(out) == 0;
    if (closed && !failed_earlier)
        return true;
    errno = closed ? earlier_cause : errno;
    return console_system_error(path ? path : "<stdout>", "cannot write the report");
}
