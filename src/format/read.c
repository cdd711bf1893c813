#include "format/read.h"

#include "format/lp/lexer.h"
#include "format/lp/read.h"
#include "format/mps/read.h"
#include "format/nl/read.h"

/* Bytes in which to find the first word. */
enum { FIRST_WORD_ROOM = 1 << 10 };

static bool pass_blank_lines(LineReader *input) {
    while (line_reader_fill(input, FIRST_WORD_ROOM)) {
        Text rest = line_reader_lookahead(input), line;
        if (!text_take_line(&rest, &line) || text_trim(line).length > 0)
            return true;
        if (!line_reader_pass_line(input, line))
            return false;
    }
    return false;
}

/* The first word tells the formats apart. */
static bool read_by_content(LineReader *input, const ReadSettings *settings, Model *model) {
    if (settings->format == FORMAT_AUTO && starts_binary_nl_file(line_reader_lookahead(input)))
        return nl_file_read(input, settings, model);
    if (!line_reader_take_as_text(input) || !pass_blank_lines(input))
        return false;
    if (settings->format == FORMAT_AUTO && starts_text_nl_file(line_reader_lookahead(input)))
        return nl_file_read(input, settings, model);
    const bool is_lp =
        settings->format == FORMAT_LP ||
        (settings->format == FORMAT_AUTO && starts_lp_file(line_reader_lookahead(input)));
    return (is_lp ? lp_file_read : mps_read)(input, settings, model);
}

bool read_model(const char *path, const ReadSettings *settings, Log *log, Watch *watch,
                Model *model) {
    LineReader input;
    *model = (Model){0};
    const bool opened = line_reader_open_raw(&input, path, log, watch);
    const bool done = opened && read_by_content(&input, settings, model);
    if (opened && !done)
        line_reader_look_for_damage(&input);
    line_reader_close(&input);
    if (!done)
        model_free(model);
    return done;
}
