#include "cli/output.h"

#include "cli/console.h"
#include "cli/signals.h"
#include "io/pipe_writer.h"

#include <errno.h>
#include <unistd.h>

ExitCode output_failure(const char *path, const char *action) {
    const ExitCode code = errno == ECANCELED ? EXIT_STOPPED : EXIT_ERROR;
    console_system_error(path, action);
    return code;
}

ExitCode output_open(Output *output, const char *path) {
    *output = (Output){.name = path ? path : "<stdout>", .watch = signals_watch()};
    WriteTarget target = {.descriptor = STDOUT_FILENO, .is_stream = true};
    if (!path || write_target_find(&target, path)) {
        output->is_stale = !target.is_stream;
        output->screen_width = screen_width_of(target.descriptor);
        output->file =
            target.is_stream ? pipe_writer_open(&target, &output->watch) : fopen(path, "a");
    }
    return output->file ? EXIT_OPTIMAL : output_failure(output->name, "cannot write");
}

FILE *output_begin(Output *output) {
    if (output->is_stale && ftruncate(fileno(output->file), 0) != 0)
        close(fileno(output->file)); /* so that the writes fail, and are reported */
    output->is_stale = false;
    return output->file;
}

ExitCode output_close(Output *output, ExitCode code) {
    const int earlier_cause = errno;
    const bool failed_earlier = ferror(output->file) != 0, closed = fclose(output->file) == 0;
    if (closed && !failed_earlier)
        return code;
    errno = closed ? earlier_cause : errno;
    /* A reader that has left, such as head, needs no explanation. */
    if (errno == EPIPE)
        return EXIT_ERROR;
    const ExitCode failure = output_failure(output->name, "cannot write the report");
    return code == EXIT_ERROR ? code : failure;
}
