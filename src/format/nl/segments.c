#include "format/nl/segments.h"

#include "format/nl/suffix.h"

#include <inttypes.h>

#define ONLY_LPS "; splp solves only linear programmes"

/* The digit that opens a line of bounds. */
enum { BOTH = '0', AT_MOST, AT_LEAST, NO_BOUND, EQUAL, COMPLEMENTS };

static bool scan_row(NlReader *r, Index *row) {
    return nl_scan_index(&r->scanner, "a constraint's number", r->header.rows - 1, row);
}

static bool scan_objective(NlReader *r, Index *objective) {
    return nl_scan_index(&r->scanner, "an objective's number", r->header.objectives - 1, objective);
}

static bool scan_length(NlReader *r, Index most, Index *length) {
    return nl_scan_index(&r->scanner, "a segment's length", most, length);
}

static bool scan_finite(NlReader *r, NlWidth width, NlReal *x) {
    return nl_scan_real(&r->scanner, width, x) &&
           (isfinite(x->value) ||
            INPUT_ERROR(r->builder.input, "a coefficient or a constant must be finite"));
}

/* One line of a J or a G segment. */
static bool scan_coefficient(NlReader *r, Index *column, NlReal *x) {
    return nl_next_record(&r->scanner) &&
           nl_scan_index(&r->scanner, "a variable's number", r->header.columns - 1, column) &&
           scan_finite(r, NL_DOUBLE, x);
}

/* A binary number has no digits, and stands for the shortest decimal of its double. */
static bool keep(NlReader *r, NlReal real, Number *x) {
    *x = number_of(real.value);
    return real.digits.length == 0 || numbers_take(&r->builder.numbers, real.digits, real.value, x);
}

static bool add_term(NlReader *r, NlTerms *terms, Index index, NlReal real) {
    Number x;
    if (!keep(r, real, &x) ||
        !RESERVE(&r->builder.pool, terms->term, terms->capacity, (int64_t)terms->count + 1))
        return false;
    terms->term[terms->count++] = (struct NlTerm){index, x};
    line_reader_note_content(r->builder.input);
    return true;
}

/* The nonlinear part of a row, or with NONE of an objective. In an LP it is a single number. */
static bool scan_constant(NlReader *r, Index row, NlReal *x) {
    LineReader *const input = r->builder.input;
    char key = 0;
    if (!nl_next_record(&r->scanner) || !nl_scan_key(&r->scanner, &key))
        return false;
    if (key == 'n')
        return scan_finite(r, NL_DOUBLE, x);
    if (key == 'l' || key == 's')
        return scan_finite(r, key == 'l' ? NL_LONG : NL_SHORT, x);
    if (key != 'o' && key != 'v' && key != 'f')
        return INPUT_ERROR(input, "expected an expression, such as n0");
    return row == NONE ? INPUT_ERROR(input, "the objective is nonlinear" ONLY_LPS)
                       : INPUT_ERROR(input, "constraint '%.300s' is nonlinear" ONLY_LPS,
                                     nl_row_name(&r->names, row));
}

static bool read_row_constant(NlReader *r) {
    Index row = 0;
    NlReal x;
    return scan_row(r, &row) && scan_constant(r, row, &x) && add_term(r, &r->constants, row, x);
}

static bool read_objective(NlReader *r) {
    Index objective = 0, sense = 0;
    NlReal real;
    Number x;
    if (!scan_objective(r, &objective) || !nl_scan_index(&r->scanner, "the sense", 1, &sense) ||
        !scan_constant(r, NONE, &real))
        return false;
    if (objective > 0)
        return true;
    if (r->has_objective)
        return INPUT_ERROR(r->builder.input, "the objective has a second O segment");
    r->has_objective = true;
    r->builder.model->lp.maximise = sense == 1;
    return keep(r, real, &x) && builder_set(&r->builder, CONSTANT_DATUM, x);
}

static bool read_entries(NlReader *r) {
    Builder *const b = &r->builder;
    Index row = 0, length = 0, column = 0;
    if (!scan_row(r, &row) || !scan_length(r, r->header.columns, &length))
        return false;
    for (NlReal x; length > 0; length--) {
        if (!scan_coefficient(r, &column, &x) || !builder_add_entry(b, row, column, x.value))
            return false;
        const Datum datum = {DATUM_ENTRY, row, column};
        if (x.digits.length > 0 && numbers_want_text(&b->numbers, x.digits, x.value) &&
            !numbers_assign_text(&b->numbers, datum, x.digits, x.value))
            return false;
        line_reader_note_content(b->input);
    }
    return true;
}

static bool read_costs(NlReader *r) {
    Index objective = 0, length = 0, column = 0;
    if (!scan_objective(r, &objective) || !scan_length(r, r->header.columns, &length))
        return false;
    r->cost_count += length;
    for (NlReal x; length > 0; length--)
        if (!scan_coefficient(r, &column, &x) ||
            (objective == 0 && !add_term(r, &r->costs, column, x)))
            return false;
    return true;
}

static bool scan_bound(NlReader *r, Number *x) {
    NlReal real;
    return nl_scan_real(&r->scanner, NL_DOUBLE, &real) && keep(r, real, x);
}

static bool scan_interval(NlReader *r, struct NlInterval *interval) {
    char type = 0;
    *interval = (struct NlInterval){number_of(-INFINITY), number_of(INFINITY)};
    if (!nl_next_record(&r->scanner) || !nl_scan_key(&r->scanner, &type))
        return false;
    if (type == COMPLEMENTS)
        return INPUT_ERROR(r->builder.input, "the model has complementarity conditions" ONLY_LPS);
    if (type < BOTH || type > EQUAL)
        return INPUT_ERROR(r->builder.input, "expected bounds, which start with 0, 1, 2, 3 or 4");
    if (type != AT_MOST && type != NO_BOUND && !scan_bound(r, &interval->lower))
        return false;
    if (type == EQUAL)
        interval->upper = interval->lower;
    return (type != BOTH && type != AT_MOST) || scan_bound(r, &interval->upper);
}

static bool read_bounds(NlReader *r, NlBounds *bounds, Index count) {
    for (; bounds->count < count; bounds->count++) {
        if (!RESERVE(&r->builder.pool, bounds->interval, bounds->capacity, bounds->count + 1) ||
            !scan_interval(r, &bounds->interval[bounds->count]))
            return false;
        line_reader_note_content(r->builder.input);
    }
    return true;
}

/* Guesses of values or duals, each after its index; or the columns' lengths. None is needed. */
static bool skip_list(NlReader *r, Index most, bool has_guesses) {
    NlScanner *const s = &r->scanner;
    Index length = 0;
    if (!scan_length(r, most, &length))
        return false;
    for (; length > 0; length--) {
        if (!nl_next_record(s) || !nl_skip_real(s, NL_LONG) ||
            (has_guesses && !nl_skip_real(s, NL_DOUBLE)))
            return false;
        line_reader_note_content(s->input);
    }
    return true;
}

/* Special ordered sets come as suffixes, and to pass them over would solve another model. */
static bool read_suffix(NlReader *r) {
    NlScanner *const s = &r->scanner;
    const Index sizes[] = {r->header.columns, r->header.rows, r->header.objectives, 1};
    Index kind = 0, length = 0, index = 0;
    Text name;
    if (!nl_scan_index(s, "a suffix's kind", NL_KIND_MASK, &kind) ||
        !scan_length(r, sizes[kind & NL_OWNER_MASK], &length) || !nl_scan_name(s, &name))
        return false;
    if (length > 0 && (text_equals(name, text_of("sosno")) || text_equals(name, text_of("sos"))))
        return INPUT_ERROR(s->input, "the model has special ordered sets" ONLY_LPS);
    const Index owner = kind & NL_OWNER_MASK;
    const NlWidth width = kind & NL_IS_REAL ? NL_DOUBLE : NL_LONG;
    const bool is_status = owner <= NL_OF_ROWS && text_equals(name, text_of("sstatus"));
    NlTerms *const statuses = &r->statuses[owner == NL_OF_ROWS ? SPLP_ROWS : SPLP_COLUMNS];
    for (NlReal x; length > 0; length--)
        if (!nl_next_record(s) || !nl_scan_index(s, "a suffix's index", sizes[owner] - 1, &index) ||
            !(is_status ? nl_scan_real(s, width, &x) && add_term(r, statuses, index, x)
                        : nl_skip_real(s, width)))
            return false;
    return true;
}

static bool read_segment(NlReader *r, char key) {
    LineReader *const input = r->builder.input;
    if (r->seen[(uint8_t)key] && strchr("rbxdkK", key))
        return INPUT_ERROR(input, "a second %c segment", key);
    r->seen[(uint8_t)key] = true;
    switch (key) {
    case 'C':
        return read_row_constant(r);
    case 'O':
        return read_objective(r);
    case 'J':
        return read_entries(r);
    case 'G':
        return read_costs(r);
    case 'r':
        return read_bounds(r, &r->bounds[SPLP_ROWS], r->header.rows);
    case 'b':
        return read_bounds(r, &r->bounds[SPLP_COLUMNS], r->header.columns);
    case 'x':
        return skip_list(r, r->header.columns, true);
    case 'd':
        return skip_list(r, r->header.rows, true);
    case 'k':
    case 'K':
        return skip_list(r, r->header.columns, false);
    case 'S':
        return read_suffix(r);
    case 'V':
        return INPUT_ERROR(input, "the model has defined variables in nonlinear parts" ONLY_LPS);
    case 'F':
        return INPUT_ERROR(input, "the model calls external functions" ONLY_LPS);
    case 'L':
        return INPUT_ERROR(input, "the model has logical constraints" ONLY_LPS);
    default:
        return key > ' ' && key <= '~'
                   ? INPUT_ERROR(input, "no segment starts with '%c'", key)
                   : INPUT_ERROR(input, "no segment starts with byte %d", (uint8_t)key);
    }
}

static bool agrees(NlReader *r, const char *what, int64_t found, Index announced) {
    return found == announced ||
           INPUT_ERROR(r->builder.input,
                       "%s: the header announces %d, and the file has %" PRId64 "%s", what,
                       announced, found, found < announced ? ", so it may be truncated" : "");
}

bool nl_segments_read(NlReader *r) {
    const NlHeader *header = &r->header;
    for (bool ended = false; !ended;) {
        char key = 0;
        if (!nl_next_record_or_end(&r->scanner, &ended) ||
            (!ended && !(nl_scan_key(&r->scanner, &key) && read_segment(r, key))))
            return false;
    }
    r->builder.input->file.place.line = 0;
    return agrees(r, "constraints in C segments", r->constants.count, header->rows) &&
           agrees(r, "first objective", r->has_objective, header->objectives > 0) &&
           agrees(r, "bounds of constraints", r->bounds[SPLP_ROWS].count, header->rows) &&
           agrees(r, "bounds of variables", r->bounds[SPLP_COLUMNS].count, header->columns) &&
           agrees(r, "entries in J segments", r->builder.late_count, header->entries) &&
           agrees(r, "costs in G segments", r->cost_count, header->costs);
}
