#include "format/read.h"

#include "format/mps.h"

bool read_model(const char *path, const ReadSettings *settings, Log *log, Watch *watch,
                Model *model) {
    Source source;
    *model = (Model){0};
    const bool opened = source_open(&source, path, log, watch);
    const bool done = opened && mps_read(&source, settings, model);
    if (opened && !done)
        source_look_for_damage(&source);
    source_close(&source);
    if (!done)
        model_free(model);
    return done;
}
