#include "format/mps/record.h"

#include "base/decimal.h"

enum { FIXED_FIELDS = 6, SEQUENCE_COLUMN = 72 /* punched cards were numbered from here on */ };

static const struct {
    Index start, end;
} FIXED_FIELD[FIXED_FIELDS] = {{1, 3}, {4, 12}, {14, 22}, {24, 36}, {39, 47}, {49, 61}};

static const char *const BOUND_NAMES[BOUND_TYPES] = {"UP", "LO", "FX", "UI", "LI",
                                                     "FR", "MI", "PL", "BV"};

typedef struct {
    Record *record;
    const Text *field;
    Index count;
    const Model *model;
    Text objective;
} Parser;

void fields_split_free(Text line, Fields *fields) {
    fields->count = text_split(line, fields->field, MOST_FIELDS);
}

static Text stretch(Text line, Index start, Index end) {
    start = index_min(start, line.length);
    return text_trim((Text){line.bytes + start, index_min(end, line.length) - start});
}

bool fields_cut_fixed(Text line, Fields *fields) {
    fields->count = 0;
    if (memchr(line.bytes, '\t', (size_t)text_trim(line).length))
        return false;
    Index gap = 0;
    for (Index k = 0; k < FIXED_FIELDS; k++) {
        const Text field = stretch(line, FIXED_FIELD[k].start, FIXED_FIELD[k].end);
        if (stretch(line, gap, FIXED_FIELD[k].start).length > 0)
            return false;
        if (field.length > 0)
            fields->field[fields->count++] = field;
        if (field.length > 0 && field.bytes[0] == '$' && (k == 2 || k == 4) &&
            stretch(line, FIXED_FIELD[k].end, FIXED_FIELD[k].end + 2).length > 0)
            return true; /* a comment, which need not keep to the fields */
        gap = FIXED_FIELD[k].end;
    }
    return stretch(line, gap, SEQUENCE_COLUMN).length == 0;
}

static bool fault(const Parser *p, const char *what, Text culprit) {
    p->record->fault = what;
    p->record->culprit = culprit;
    return false;
}

static Index find_row(const Parser *p, Text name) {
    const Index row = names_find(&p->model->rows, name);
    return row == NONE && text_equals(name, p->objective) ? OBJECTIVE_ROW : row;
}

/* From field `first` on, a word that starts with $ and names nothing begins a comment. */
static void drop_comment(Parser *p, Index first) {
    for (Index k = first; k < p->count; k++)
        if (p->field[k].bytes[0] == '$' && find_row(p, p->field[k]) == NONE &&
            names_find(&p->model->columns, p->field[k]) == NONE)
            p->count = k;
}

static bool has_at_most(const Parser *p, Index count) {
    return p->count <= count || fault(p, "too many fields, from", p->field[count]);
}

static bool read_number(const Parser *p, Text text, Index k) {
    p->record->number[k] = text;
    if (decimal_parse(text, &p->record->value[k]))
        return true;
    return fault(p,
                 memchr(text.bytes, ',', (size_t)text.length)
                     ? "a number needs a decimal point and no commas:"
                     : "not a number:",
                 text);
}

static bool read_attributes(const Parser *p) {
    static const char *const FAULTS[] = {"a priority is a whole number, not",
                                         "a weight is a finite number, not",
                                         "a tolerance is a number from 0 up, not"};
    if (p->count < 2 + ATTRIBUTES)
        return fault(
            p, "one of several objectives needs a priority, a weight and two tolerances, from",
            p->field[2]);
    for (int k = 0; k < ATTRIBUTES; k++)
        if (!decimal_parse(p->field[2 + k], &p->record->attribute[k]) ||
            attribute_fault(k, p->record->attribute[k]))
            return fault(p, FAULTS[index_min(k, ABSOLUTE_TOLERANCE)], p->field[2 + k]);
    p->record->count = 1;
    return has_at_most(p, 2 + ATTRIBUTES);
}

static bool read_row(Parser *p) {
    const Text type = p->field[0];
    p->record->type = upper_case(type.bytes[0]);
    if (type.length != 1 || !strchr("NLGE", p->record->type))
        return fault(p, "the type of a row is N, L, G or E, not", type);
    if (p->count < 2)
        return fault(p, "the row's name is missing after", type);
    for (Index k = p->count - 1; k >= 2; k--)
        p->count = p->field[k].bytes[0] == '$' ? k : p->count;
    p->record->name = p->field[1];
    double unused = 0;
    const bool has_attributes = p->record->type == 'N' && p->count > 2 &&
                                (p->count == 2 + ATTRIBUTES || decimal_parse(p->field[2], &unused));
    return has_attributes ? read_attributes(p) : has_at_most(p, 2);
}

/* Reads one or two pairs of a row and a value, from field `first` on. */
static bool read_pairs(const Parser *p, Index first) {
    Record *const record = p->record;
    if (p->count == first)
        return fault(p, "a row and a value are missing after", p->field[0]);
    for (Index k = first; k < p->count && record->count < 2; k += 2, record->count++) {
        record->target[record->count] = find_row(p, p->field[k]);
        if (record->target[record->count] == NONE)
            return fault(p, "unknown row", p->field[k]);
        if (k + 1 == p->count)
            return fault(p, "the value is missing for row", p->field[k]);
        if (!read_number(p, p->field[k + 1], record->count))
            return false;
    }
    return has_at_most(p, first + 4);
}

static bool is_marker_word(Text word) {
    return word.length == 8 && word.bytes[0] == '\'' && text_is(word, "'MARKER'");
}

/* A marker's own name may be absent, and its words may lack their quotes. */
static bool read_marker(const Parser *p) {
    for (Index k = 0; k + 1 < p->count; k++) {
        if (is_marker_word(p->field[k]) ||
            (text_is(p->field[k], "MARKER") && text_contains(p->field[k + 1], "INT"))) {
            *p->record = (Record){.type = 'M', .name = p->field[k + 1]};
            return true;
        }
    }
    return false;
}

static bool read_entries(Parser *p) {
    drop_comment(p, 1);
    p->record->name = p->field[0];
    return read_pairs(p, 1) || read_marker(p);
}

static bool read_sides(Parser *p) {
    drop_comment(p, 1);
    double unused = 0;
    const bool unnamed = p->count % 2 == 0 && (find_row(p, p->field[0]) != NONE ||
                                               decimal_parse(p->field[p->count - 1], &unused));
    if (!unnamed)
        p->record->name = p->field[0];
    return read_pairs(p, !unnamed);
}

/* With three fields, a bound that needs no value may have a set name or a stray value. */
static bool bound_has_set_name(const Parser *p, bool needs_value) {
    double unused = 0;
    if (p->count != 3)
        return p->count > 3;
    const bool ends_in_number = decimal_parse(p->field[2], &unused);
    const bool ends_in_column = names_find(&p->model->columns, p->field[2]) != NONE;
    return needs_value ? ends_in_column && !ends_in_number : ends_in_column || !ends_in_number;
}

static bool read_bound(Parser *p) {
    Record *const record = p->record;
    while (record->type < BOUND_TYPES && !text_is(p->field[0], BOUND_NAMES[record->type]))
        record->type++;
    if (text_is(p->field[0], "SC") || text_is(p->field[0], "SI"))
        return fault(p, "an LP cannot express a semi-continuous column, bound type", p->field[0]);
    if (record->type == BOUND_TYPES)
        return fault(p, "unknown bound type", p->field[0]);
    drop_comment(p, 2);
    if (p->count < 2)
        return fault(p, "the column is missing after", p->field[0]);
    const bool needs_value = record->type <= BOUND_LI;
    const Index at = bound_has_set_name(p, needs_value) ? 2 : 1;
    if (at == 2)
        record->name = p->field[1];
    record->target[0] = names_find(&p->model->columns, p->field[at]);
    if (record->target[0] == NONE)
        return fault(p, "unknown column", p->field[at]);
    if (at + 1 == p->count)
        return !needs_value || fault(p, "the value is missing for column", p->field[at]);
    return read_number(p, p->field[at + 1], 0) && has_at_most(p, at + 2);
}

bool record_read(Record *record, RecordKind kind, const Fields *fields, const Model *model,
                 Text objective) {
    Parser p = {record, fields->field, fields->count, model, objective};
    /* Zeroing the whole record would take a tenth of the time of reading. */
    record->type = record->count = 0;
    record->name = (Text){"", 0};
    record->value[0] = 0; /* of a bound that needs none */
    if (fields->count == 0)
        return fault(&p, "no fields in", record->name);
    if (kind == RECORD_ENTRIES)
        return read_entries(&p);
    if (kind == RECORD_ROW)
        return read_row(&p);
    return kind == RECORD_SIDES ? read_sides(&p) : read_bound(&p);
}
