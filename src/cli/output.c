#include "cli/output.h"

#include "cli/console.h"

#include <errno.h>

#include <sys/stat.h>
#include <unistd.h>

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
    /* A reader that has left, such as head, needs no explanation. */
    return errno != EPIPE &&
           console_system_error(path ? path : "<stdout>", "cannot write the report");
}
