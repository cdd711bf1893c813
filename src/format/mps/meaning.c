#include "format/mps/meaning.h"

/* The builder's flags for a column. */
enum {
    HAS_COST = 1 << 1,
    HAS_LOWER = 1 << 2, /* from a bound of any type */
    HAS_UPPER = 1 << 3,
    HAS_LO = 1 << 4, /* from a bound of the very type, which may not then be contradicted */
    HAS_UP = 1 << 5,
    HAS_FX = 1 << 6
};

bool mps_data_start(MpsData *d, Model *model, LineReader *input, const ReadSettings *settings) {
    *d = (MpsData){.rhs_set.section = "RHS",
                   .range_set.section = "RANGES",
                   .bound_set.section = "BOUNDS",
                   .column = NONE};
    return builder_start(&d->builder, model, input, settings);
}

static const char *row_name(const MpsData *d, Index row) {
    return row == OBJECTIVE_ROW ? d->objective.bytes : names_get(&d->builder.model->rows, row);
}

static const char *column_name(const MpsData *d, Index column) {
    return names_get(&d->builder.model->columns, column);
}

static bool is_objective(const MpsData *d, const Record *record) {
    return record->type == 'N' && d->objective.length == 0 && record->count == 0 &&
           d->builder.model->objectives.count == 0 &&
           (d->wanted_objective.length == 0 || text_equals(record->name, d->wanted_objective));
}

bool mps_add_row(MpsData *d, const Record *record) {
    Builder *const b = &d->builder;
    Model *const model = b->model;
    const Text name = record->name;
    const Index row = model->lp.a.rows;
    if (names_find(&model->rows, name) != NONE || text_equals(name, d->objective))
        return INPUT_ERROR(b->input, "row '%.*s' is declared twice", QUOTED(name));
    line_reader_note_content(b->input);
    if (is_objective(d, record)) {
        model->objective_name = pool_text(&model->lp.pool, name.bytes, (size_t)name.length);
        d->objective = (Text){model->objective_name, name.length};
        return model->objective_name != NULL;
    }
    if (record->count > 0 && d->objective.length > 0)
        return INPUT_ERROR(b->input,
                           "row '%.*s' has a priority, so the objective '%.*s' needs one too",
                           QUOTED(name), QUOTED(d->objective));
    if (record->count > 0 &&
        !objectives_append(&model->objectives, objective_of_row(row, record->attribute)))
        return false;
    if (!builder_add_row(b, name) || !RESERVE(&b->pool, d->sides, d->sides_capacity, row + 1))
        return false;
    d->sides[row] = (RowSides){number_of(NAN), number_of(NAN), (char)record->type};
    return true;
}

static bool follow_marker(MpsData *d, Text word) {
    if (text_contains(word, "SOS"))
        return INPUT_ERROR(d->builder.input, "an LP cannot express a special ordered set (SOS)");
    d->inside_integer_marker = text_contains(word, "INTORG");
    return d->inside_integer_marker || text_contains(word, "INTEND") ||
           INPUT_ERROR(d->builder.input, "unknown marker %.*s", QUOTED(word));
}

/* The name may be that of the current column. */
static bool select_column(MpsData *d, Text name, uint64_t key) {
    Builder *const b = &d->builder;
    const Index found = names_find_key(&b->model->columns, name, key);
    if (found != NONE && found == d->column)
        return true;
    d->column = found;
    if (d->column == NONE) {
        d->column = b->model->lp.a.columns;
        if (!builder_add_column(b, name))
            return false;
    } else if (!d->warned_of_split) {
        INPUT_WARNING(b->input,
                      "column '%.*s' starts again after another; the parts of every such column "
                      "are merged",
                      QUOTED(name));
        d->warned_of_split = true;
    }
    if (d->inside_integer_marker)
        builder_mark_integer(b, d->column);
    return true;
}

static bool assign_entry_text(MpsData *d, const Record *record, Index k) {
    const Index row = record->target[k];
    const Datum datum = row == OBJECTIVE_ROW ? (Datum){DATUM_COST, NONE, d->column}
                                             : (Datum){DATUM_ENTRY, row, d->column};
    return numbers_assign_text(&d->builder.numbers, datum, record->number[k], record->value[k]);
}

static inline bool add_value(MpsData *d, Index row, double value) {
    Builder *const b = &d->builder;
    if (row != OBJECTIVE_ROW)
        return builder_add_entry(b, row, d->column, value);
    if (b->flags[d->column] & HAS_COST)
        return builder_refuse_repeat(b, row_name(d, row), d->column);
    b->flags[d->column] |= HAS_COST;
    b->model->lp.cost[d->column] = value;
    return true;
}

static bool add_entry(MpsData *d, const Record *record, Index k) {
    Builder *const b = &d->builder;
    const Index row = record->target[k];
    const double value = record->value[k];
    if (isinf(value))
        return INPUT_ERROR(b->input, "column '%.300s' has an infinite entry in row '%.300s'",
                           column_name(d, d->column), row_name(d, row));
    return (!numbers_want_text(&b->numbers, record->number[k], value) ||
            assign_entry_text(d, record, k)) &&
           add_value(d, row, value);
}

bool mps_add_entries(MpsData *d, const Record *record) {
    if (record->type == 'M')
        return follow_marker(d, record->name);
    if (!select_column(d, record->name, name_key(record->name)))
        return false;
    line_reader_note_content(d->builder.input);
    return add_entry(d, record, 0) && (record->count < 2 || add_entry(d, record, 1));
}

bool mps_add_plain_line(MpsData *d, const PlainLine *line) {
    if (!line->continues && !select_column(d, line->column, line->key))
        return false;
    line_reader_note_content(d->builder.input);
    return add_value(d, line->row[0], line->value[0]) &&
           (line->count < 2 || add_value(d, line->row[1], line->value[1]));
}

/* A record without a set name belongs to the first set. */
static bool choose_set(MpsData *d, FirstSet *set, Text name, bool *counts) {
    if (!set->name.bytes) {
        set->name =
            (Text){pool_text(&d->builder.pool, name.bytes, (size_t)name.length), name.length};
        if (!set->name.bytes)
            return false;
    }
    *counts = name.length == 0 || text_equals(name, set->name);
    if (!*counts && !set->warned) {
        INPUT_WARNING(d->builder.input, "only the first %s set, '%.*s', counts; '%.*s' is ignored",
                      set->section, QUOTED(set->name), QUOTED(name));
        set->warned = true;
    }
    return true;
}

static bool refuse_second(MpsData *d, const FirstSet *set, Index row) {
    return INPUT_ERROR(d->builder.input, "row '%.300s' has a second %s entry", row_name(d, row),
                       set->section);
}

static bool set_constant(MpsData *d, Number rhs) {
    if (d->has_constant)
        return refuse_second(d, &d->rhs_set, OBJECTIVE_ROW);
    if (isinf(rhs.value))
        return INPUT_ERROR(d->builder.input, "the objective's constant is infinite");
    d->has_constant = true;
    return builder_set(&d->builder, CONSTANT_DATUM, number_times(rhs, -1));
}

static bool set_one_rhs(MpsData *d, Index row, Number rhs) {
    if (row == OBJECTIVE_ROW)
        return set_constant(d, rhs);
    RowSides *const sides = &d->sides[row];
    if (!isnan(sides->rhs.value))
        return refuse_second(d, &d->rhs_set, row);
    sides->rhs = number_as_bound(rhs);
    splp_objective *const objective =
        sides->type == 'N' ? objective_in_row(&d->builder.model->objectives, row) : NULL;
    if (objective && isinf(rhs.value))
        return INPUT_ERROR(d->builder.input, "the objective's constant is infinite");
    if (objective)
        objective->constant = 0 - rhs.value;
    if (isinf(sides->rhs.value) && sides->type != 'N' && sides->type != (rhs.value > 0 ? 'L' : 'G'))
        return INPUT_ERROR(d->builder.input,
                           "row '%.300s' cannot reach an infinite right-hand side",
                           row_name(d, row));
    return true;
}

static bool set_one_range(MpsData *d, Index row, Number range) {
    if (row == OBJECTIVE_ROW || d->sides[row].type == 'N') {
        INPUT_WARNING(d->builder.input, "the range on N row '%.300s' is ignored", row_name(d, row));
        return true;
    }
    if (!isnan(d->sides[row].range.value))
        return refuse_second(d, &d->range_set, row);
    d->sides[row].range = number_as_bound(range);
    return true;
}

static bool set_sides(MpsData *d, const Record *record, FirstSet *set,
                      bool (*set_one)(MpsData *, Index, Number)) {
    bool counts = false;
    if (!choose_set(d, set, record->name, &counts))
        return false;
    for (Index k = 0; counts && k < record->count; k++) {
        Number x;
        if (!numbers_take(&d->builder.numbers, record->number[k], record->value[k], &x) ||
            !set_one(d, record->target[k], x))
            return false;
    }
    if (counts && record->target[0] != OBJECTIVE_ROW && d->sides[record->target[0]].type != 'N')
        line_reader_note_content(d->builder.input);
    return true;
}

bool mps_set_rhs(MpsData *d, const Record *record) {
    return set_sides(d, record, &d->rhs_set, set_one_rhs);
}

bool mps_set_ranges(MpsData *d, const Record *record) {
    return set_sides(d, record, &d->range_set, set_one_range);
}

/* What a bound of each type gives: NaN stands for the record's value. */
static const struct {
    double lower, upper;
    uint8_t flags;
} BOUND_EFFECT[BOUND_TYPES] = {
    [BOUND_UP] = {0, NAN, HAS_UPPER | HAS_UP},
    [BOUND_LO] = {NAN, 0, HAS_LOWER | HAS_LO},
    [BOUND_FX] = {NAN, NAN, HAS_LOWER | HAS_UPPER | HAS_FX},
    [BOUND_UI] = {0, NAN, HAS_UPPER | HAS_UP | IS_INTEGER},
    [BOUND_LI] = {NAN, 0, HAS_LOWER | HAS_LO | IS_INTEGER},
    [BOUND_FR] = {-INFINITY, INFINITY, HAS_LOWER | HAS_UPPER},
    [BOUND_MI] = {-INFINITY, 0, HAS_LOWER},
    [BOUND_PL] = {0, INFINITY, HAS_UPPER},
    [BOUND_BV] = {0, 1, HAS_LOWER | HAS_UPPER | IS_INTEGER},
};

static double given_or(double effect, double value) {
    return isnan(effect) ? as_bound(value) : effect;
}

static bool set_one_bound(MpsData *d, const Record *record, DatumKind side) {
    Builder *const b = &d->builder;
    const Datum datum = {side, NONE, record->target[0]};
    const double effect =
        side == DATUM_LOWER ? BOUND_EFFECT[record->type].lower : BOUND_EFFECT[record->type].upper;
    const double bound = given_or(effect, record->value[0]);
    return builder_set(b, datum, number_of(bound)) &&
           (!isnan(effect) || numbers_assign_text(&b->numbers, datum, record->number[0], bound));
}

bool mps_set_bound(MpsData *d, const Record *record) {
    Builder *const b = &d->builder;
    Lp *const lp = &b->model->lp;
    bool counts = false;
    if (!choose_set(d, &d->bound_set, record->name, &counts))
        return false;
    if (!counts)
        return true;
    const Index j = record->target[0];
    const uint8_t flags = BOUND_EFFECT[record->type].flags, old_flags = b->flags[j];
    const double value = record->value[0];
    const double lower =
        flags & HAS_LOWER ? given_or(BOUND_EFFECT[record->type].lower, value) : lp->lower[j];
    const double upper =
        flags & HAS_UPPER ? given_or(BOUND_EFFECT[record->type].upper, value) : lp->upper[j];
    if ((flags & old_flags & (HAS_LO | HAS_UP | HAS_FX)) &&
        (lower != lp->lower[j] || upper != lp->upper[j]))
        return INPUT_ERROR(b->input, "column '%.300s' has a second bound of this type",
                           column_name(d, j));
    if (lower == INFINITY || upper == -INFINITY)
        return INPUT_ERROR(b->input, "column '%.300s' cannot reach an infinite bound",
                           column_name(d, j));
    if (flags & IS_INTEGER)
        builder_mark_integer(b, j);
    if (flags & ~old_flags)
        line_reader_note_content(b->input);
    b->flags[j] |= flags;
    return (!(flags & HAS_LOWER) || set_one_bound(d, record, DATUM_LOWER)) &&
           (!(flags & HAS_UPPER) || set_one_bound(d, record, DATUM_UPPER));
}

static bool finish_row(Builder *b, Index i, RowSides sides) {
    const Number rhs = isnan(sides.rhs.value) ? number_of(0) : sides.rhs;
    if (sides.type == 'N' || isinf(rhs.value))
        return true;
    if (isnan(sides.range.value))
        sides.range = number_of(sides.type == 'E' ? 0 : INFINITY);
    const bool upwards = sides.type == 'G' || (sides.type == 'E' && !signbit(sides.range.value));
    Number other = {copysign(sides.range.value, upwards ? 1 : -1), sides.range.text};
    return numbers_add(&b->numbers, &other, rhs) &&
           builder_set(b, (Datum){DATUM_LOWER, i, NONE}, upwards ? rhs : other) &&
           builder_set(b, (Datum){DATUM_UPPER, i, NONE}, upwards ? other : rhs);
}

static void finish_columns(MpsData *d) {
    Builder *const b = &d->builder;
    Lp *const lp = &b->model->lp;
    Index negative = 0, first_negative = NONE;
    for (Index j = 0; j < lp->a.columns; j++) {
        if ((b->flags[j] & (IS_INTEGER | HAS_LOWER | HAS_UPPER)) == IS_INTEGER)
            lp->upper[j] = 1;
        if (lp->upper[j] < 0 && !(b->flags[j] & HAS_LOWER)) {
            lp->lower[j] = -INFINITY;
            first_negative = negative++ == 0 ? j : first_negative;
        }
    }
    if (negative > 0)
        log_warning(b->input->file.log, (Place){b->input->file.place.file, 0},
                    "a negative upper bound with no lower bound makes that bound -inf, for column "
                    "'%.300s'%s",
                    column_name(d, first_negative), negative > 1 ? " and others" : "");
}

bool mps_data_finish(MpsData *d) {
    Builder *const b = &d->builder;
    if (d->wanted_objective.length > 0 && b->model->objectives.count == 0 &&
        !text_equals(d->wanted_objective, d->objective))
        return INPUT_ERROR(b->input, "OBJNAME names '%.*s', but no N row of that name follows it",
                           QUOTED(d->wanted_objective));
    for (Index i = 0; i < b->model->lp.a.rows; i++)
        if (!finish_row(b, i, d->sides[i]))
            return false;
    finish_columns(d);
    numbers_finish(&b->numbers);
    return builder_finish(b);
}
