#include "format/read.h"

#include "format/lp_file.h"
#include "format/lp_lexer.h"
#include "format/mps.h"
#include "format/nl_file.h"

/* Bytes in which to find the first word. */
enum { FIRST_WORD_ROOM = 1 << 10 };

static bool pass_blank_lines(Source *source) {
    while (source_fill(source, FIRST_WORD_ROOM)) {
        Text rest = source_lookahead(source), line;
        if (!text_take_line(&rest, &line) || text_trim(line).length > 0)
            return true;
        if (!source_pass_line(source, line))
            return false;
    }
    return false;
}

/* The first word tells the formats apart. */
static bool read_by_content(Source *source, const ReadSettings *settings, Model *model) {
    if (settings->format == FORMAT_AUTO && starts_binary_nl_file(source_lookahead(source)))
        return nl_file_read(source, settings, model);
    if (!source_take_as_text(source) || !pass_blank_lines(source))
        return false;
    if (settings->format == FORMAT_AUTO && starts_text_nl_file(source_lookahead(source)))
        return nl_file_read(source, settings, model);
    const bool is_lp = settings->format == FORMAT_LP || (settings->format == FORMAT_AUTO &&
                                                         starts_lp_file(source_lookahead(source)));
    return (is_lp ? lp_file_read : mps_read)(source, settings, model);
}

bool read_model(const char *path, const ReadSettings *settings, Log *log, Watch *watch,
                Model *model) {
    Source source;
    *model = (Model){0};
    const bool opened = source_open_raw(&source, path, log, watch);
    const bool done = opened && read_by_content(&source, settings, model);
    if (opened && !done)
        source_look_for_damage(&source);
    source_close(&source);
    if (!done)
        model_free(model);
    return done;
}
