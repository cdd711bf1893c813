#include "format/read.h"

#include "format/lp_file.h"
#include "format/lp_lexer.h"
#include "format/mps.h"

/* The first line that is not blank tells the formats apart. */
static bool read_by_content(Source *source, const ReadSettings *settings, Model *model) {
    bool is_lp = settings->format == FORMAT_LP;
    for (Text line; settings->format == FORMAT_AUTO && source_next_line(source, &line);) {
        if (text_trim(line).length > 0) {
            is_lp = starts_lp_file(line);
            source_unread_line(source);
            break;
        }
    }
    return !source->failed &&
           (is_lp ? lp_file_read(source, settings, model) : mps_read(source, settings, model));
}

bool read_model(const char *path, const ReadSettings *settings, Log *log, Watch *watch,
                Model *model) {
    Source source;
    *model = (Model){0};
    const bool opened = source_open(&source, path, log, watch);
    const bool done = opened && read_by_content(&source, settings, model);
    if (opened && !done)
        source_look_for_damage(&source);
    source_close(&source);
    if (!done)
        model_free(model);
    return done;
}
