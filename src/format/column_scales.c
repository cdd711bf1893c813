#include "format/column_scales.h"

#include "base/decimal.h"
#include "io/line_reader.h"

/* The factor is the last word, so that the name before it may hold blanks. */
static bool read_factor(LineReader *input, Text line, const Names *columns, double *scale) {
    Index split = line.length;
    while (split > 0 && !is_blank(line.bytes[split - 1]))
        split--;
    const Text name = text_trim((Text){line.bytes, split}), number = text_after(line, split);
    const Index j = names_find(columns, name);
    if (j == NONE && (line.bytes[0] == '*' || line.bytes[0] == '#'))
        return true;
    if (name.length == 0)
        return INPUT_ERROR(input, "expected a column's name and its scale factor");
    if (j == NONE)
        return INPUT_ERROR(input, "unknown column '%.*s'", QUOTED(name));
    if (scale[j] != 0)
        return INPUT_ERROR(input, "column '%.*s' has a second scale factor", QUOTED(name));
    if (!decimal_parse(number, &scale[j]) ||
        !(scale[j] >= 1 / INFINITE_BOUND && scale[j] <= INFINITE_BOUND))
        return INPUT_ERROR(input, "a scale factor is a number from 1e-20 to 1e20, not '%.*s'",
                           QUOTED(number));
    line_reader_note_content(input);
    return true;
}

bool read_column_scales(const char *path, Model *model, Log *log, Watch *watch, double *scale) {
    const Index n = model->lp.a.columns;
    LineReader input;
    ZERO(scale, n);
    bool done = line_reader_open(&input, path, log, watch) && names_index(&model->columns);
    for (Text line; done && line_reader_next_line(&input, &line);) {
        line = text_trim(line);
        done = line.length == 0 || read_factor(&input, line, &model->columns, scale);
    }
    for (Index j = 0; j < n; j++)
        scale[j] = scale[j] == 0 ? 1 : scale[j];
    line_reader_close(&input);
    return done && !input.failed;
}
