/*     HiGHS v1          HiGHS_basis_file v2
 *     Valid             Valid
 *     # Columns 2       # Columns 2
 *     1 0               x 1
 *     # Rows 1          y 0
 *     2                 # Rows 1
 *                       cap 2
 *
 * Version 1 has all statuses on one line, so the file is read by words. */
#include "format/highs_basis.h"

#include <stdio.h>

/* By HiGHS's code: at the lower bound, basic, at the upper bound, at zero, somehow nonbasic. */
static const BasisStatus STATUS[] = {SPLP_AT_LOWER, SPLP_BASIC, SPLP_AT_UPPER, SPLP_FREE,
                                     SPLP_AT_LOWER};

typedef struct {
    LineReader *input;
    Text word;
    bool has_names;
    bool *is_given; /* by variable */
} Reader;

bool starts_highs_basis(Text text) {
    return text_is((Text){text.bytes, index_min(text.length, (Index)strlen("HIGHS"))}, "HIGHS");
}

static bool next_word(Reader *r) {
    return line_reader_next_word(r->input, &r->word) ||
           (!r->input->failed &&
            INPUT_ERROR(r->input, "the basis ends early, so it may be truncated"));
}

static bool expect_word(Reader *r, const char *keyword, const char *what) {
    return next_word(r) &&
           (text_is(r->word, keyword) ||
            INPUT_ERROR(r->input, "expected %s, not '%.*s'", what, QUOTED(r->word)));
}

static bool read_header(Reader *r) {
    if (!next_word(r)) /* the program's name */
        return false;
    if (!next_word(r))
        return false;
    r->has_names = text_is(r->word, "V2");
    if (!r->has_names && !text_is(r->word, "V1"))
        return INPUT_ERROR(r->input, "a basis file of HiGHS has the version v1 or v2, not '%.*s'",
                           QUOTED(r->word));
    if (!next_word(r))
        return false;
    return text_is(r->word, "VALID") ||
           INPUT_ERROR(r->input, "HiGHS had no basis to write: the file says '%.*s'",
                       QUOTED(r->word));
}

/* One of the two lists. */
typedef struct {
    const char *keyword, *heading, *kind;
    const Names *names;
    Index first; /* variable */
} Part;

/* HiGHS names what has no name by its place, counted from 0. */
static bool read_name(Reader *r, const Part *part, Index place, Index *k) {
    char ending[16];
    if (!next_word(r))
        return false;
    *k = names_find(part->names, r->word);
    if (*k == NONE) {
        snprintf(ending, sizeof ending, "%c%d", part->keyword[0], place);
        *k = text_ends_with(r->word, ending) ? place : NONE;
    }
    if (*k == NONE)
        return INPUT_ERROR(r->input, "unknown %s '%.*s'", part->kind, QUOTED(r->word));
    if (r->is_given[part->first + *k])
        return INPUT_ERROR(r->input, "%s '%.*s' has a second status", part->kind, QUOTED(r->word));
    r->is_given[part->first + *k] = true;
    return true;
}

static bool read_part(Reader *r, const Part *part, BasisStatus *basis) {
    char count[16];
    snprintf(count, sizeof count, "%d", part->names->count);
    if (!expect_word(r, "#", part->heading) || !expect_word(r, part->keyword, part->heading) ||
        !next_word(r))
        return false;
    if (!text_is(r->word, count))
        return INPUT_ERROR(r->input, "the basis has %.*s %ss, and the model has %s",
                           QUOTED(r->word), part->kind, count);
    for (Index place = 0; place < part->names->count; place++) {
        Index k = place;
        if ((r->has_names && !read_name(r, part, place, &k)) || !next_word(r))
            return false;
        const int code = r->word.bytes[0] - '0';
        if (r->word.length != 1 || code < 0 || code >= LENGTH(STATUS))
            return INPUT_ERROR(r->input, "a status is a digit from 0 to 4, not '%.*s'",
                               QUOTED(r->word));
        basis[part->first + k] = STATUS[code];
        line_reader_note_content(r->input);
    }
    return true;
}

bool highs_basis_read(LineReader *input, const Model *model, BasisStatus *basis) {
    const Part columns = {"COLUMNS", "# Columns", "column", &model->columns, 0};
    const Part rows = {"ROWS", "# Rows", "row", &model->rows, model->lp.a.columns};
    Pool pool = {0};
    Reader r = {.input = input, .is_given = NEW(&pool, bool, lp_variables(&model->lp))};
    const bool done = r.is_given && read_header(&r) && read_part(&r, &columns, basis) &&
                      read_part(&r, &rows, basis);
    pool_free(&pool);
    return done;
}
