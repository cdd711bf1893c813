/* The sections and statements of LP format. */
#include "format/lp/read.h"
#include "format/lp/parser.h"

#include <stdio.h>

static bool read_relation(LpReader *r, double *relation) {
    *relation = token_of(r)->value;
    return token_of(r)->kind == TOKEN_RELATION
               ? advance(r)
               : lp_expected(r, r->section == WORD_BOUNDS ? "<=, >= or =" : "+, -, <=, >= or =");
}

/* Applies "variable relation value", for a row or a column; the other is NONE. */
static bool apply_relation(LpReader *r, Index row, Index column, double relation, Number value) {
    const double bound = as_bound(value.value);
    if (isnan(bound) || (relation >= 0 && bound == INFINITY) ||
        (relation <= 0 && bound == -INFINITY))
        return INPUT_ERROR(r->lexer.input, "no value can reach an infinite bound");
    return (relation < 0 || builder_set(&r->builder, (Datum){DATUM_LOWER, row, column}, value)) &&
           (relation > 0 || builder_set(&r->builder, (Datum){DATUM_UPPER, row, column}, value));
}

/* Applies "terms + own constant relation other constant". */
static bool bound_row(LpReader *r, Index row, double relation, RelationSide own,
                      RelationSide other) {
    return numbers_add(&r->builder.numbers, &other.constant, number_times(own.constant, -1)) &&
           apply_relation(r, row, NONE, relation, other.constant);
}

/* The forms are `a ~ b`, where both sides may have variables, and `constant ~ a ~ constant`. */
static bool read_comparison(LpReader *r, Index row) {
    RelationSide left = {0}, right, last;
    double relation = 0, second = 0;
    const bool is_empty = token_of(r)->kind == TOKEN_RELATION;
    if ((!is_empty && !lp_read_side(r, 1, SIDE_LEFT, &left)) || !read_relation(r, &relation))
        return false;
    if (left.has_variables || is_empty)
        return lp_read_side(r, -1, SIDE_RIGHT, &right) && bound_row(r, row, relation, left, right);
    if (!lp_read_side(r, 1, SIDE_OPEN, &right) || !bound_row(r, row, -relation, right, left))
        return false;
    if (!right.has_variables && isinf(left.constant.value))
        return INPUT_ERROR(r->lexer.input, "infinity is compared with a number; a column named "
                                           "inf needs a coefficient where it first occurs");
    if (token_of(r)->kind != TOKEN_RELATION)
        return true;
    if (!read_relation(r, &second) || !lp_read_side(r, -1, SIDE_RIGHT, &last))
        return false;
    if (last.has_variables || second != relation || relation == 0)
        return INPUT_ERROR(r->lexer.input, "a range is written: number <= expression <= number");
    return bound_row(r, row, second, right, last);
}

static bool read_constraint(LpReader *r) {
    const Index row = r->model->lp.a.rows;
    if (!lp_start_row(r) || !read_comparison(r, row) || !lp_store_terms(r, row))
        return false;
    const Token *next = token_of(r);
    return next->starts_line || next->kind == TOKEN_LABEL || lp_opens_section(r, AT_STATEMENT) ||
           lp_expected(r, "a new line");
}

/* Whether a bound would replace a finite one that the file has given. */
static bool replaces_bound(const LpReader *r, double relation, double value) {
    const Lp *lp = &r->model->lp;
    const Index j = r->column;
    const uint8_t flags = r->builder.flags[j];
    return (relation >= 0 && (flags & HAS_LOWER) && isfinite(lp->lower[j]) &&
            lp->lower[j] != value) ||
           (relation <= 0 && (flags & HAS_UPPER) && isfinite(lp->upper[j]) &&
            lp->upper[j] != value);
}

/* Bounds the column that was named last. */
static bool bound_column(LpReader *r, double relation, Number value) {
    if (replaces_bound(r, relation, value.value) && lp_raise_doubt(r, DOUBT_SECOND_BOUND))
        log_warning(r->lexer.input->file.log, (Place){r->lexer.input->file.place.file, 0},
                    "column '%.300s' has a second bound on the same side, which replaces the first",
                    names_get(&r->model->columns, r->column));
    r->builder.flags[r->column] |=
        (relation >= 0 ? HAS_LOWER : 0) | (relation <= 0 ? HAS_UPPER : 0);
    return apply_relation(r, NONE, r->column, relation, value);
}

/* In `inf >= x` it does, and in `inf <= 4` or `inf free` it does not. */
static bool starts_with_number(const LpReader *r) {
    if (!spells_infinity(token_of(r)))
        return token_of(r)->kind != TOKEN_NAME;
    const Token relation = lexer_peek(&r->lexer, token_of(r));
    return relation.kind == TOKEN_RELATION && lexer_peek(&r->lexer, &relation).kind == TOKEN_NAME;
}

/* [number ~] name [~ number], or: name free */
static bool read_bound(LpReader *r) {
    Number value = {0};
    double relation = 0;
    if (token_of(r)->kind == TOKEN_LABEL)
        return INPUT_ERROR(r->lexer.input,
                           "a bound takes no label, and rows go before Bounds: '%.*s'",
                           QUOTED(token_of(r)->text));
    const bool has_left = starts_with_number(r);
    if (has_left && !(lp_read_value(r, &value) && read_relation(r, &relation)))
        return false;
    if (token_of(r)->kind != TOKEN_NAME)
        return lp_expected(r, "a variable");
    if (!lp_take_column(r) || (has_left && !bound_column(r, -relation, value)))
        return false;
    if (!has_left && is_name(token_of(r), "FREE"))
        return bound_column(r, 1, number_of(-INFINITY)) &&
               bound_column(r, -1, number_of(INFINITY)) && advance(r);
    if (token_of(r)->kind != TOKEN_RELATION)
        return (has_left && !is_glued(token_of(r))) || lp_expected(r, "<=, >=, = or free");
    return read_relation(r, &relation) && lp_read_value(r, &value) &&
           bound_column(r, relation, value);
}

static bool read_integer(LpReader *r) {
    if (token_of(r)->kind != TOKEN_NAME)
        return lp_expected(r, "a variable");
    if (token_of(r)->starts_line)
        r->list_is_indented = token_of(r)->follows_blank;
    if (!lp_take_column(r))
        return false;
    builder_mark_integer(&r->builder, r->column);
    r->builder.flags[r->column] |= r->section == WORD_BINARIES ? IS_BINARY : 0;
    return true;
}

/* S1:: or S2::, where the first colon makes a label. */
static bool is_set_type(const LpReader *r, const Token *token) {
    return token->kind == TOKEN_LABEL &&
           (text_is(token->text, "S1") || text_is(token->text, "S2")) &&
           text_is(lexer_peek(&r->lexer, token).text, ":");
}

static bool starts_ordered_set(const LpReader *r) {
    if (token_of(r)->kind != TOKEN_LABEL)
        return false;
    const Token next = lexer_peek(&r->lexer, token_of(r));
    return is_set_type(r, token_of(r)) || is_set_type(r, &next);
}

static bool read_statement(LpReader *r) {
    const Word section = r->section;
    numbers_forget(&r->builder.numbers);
    if (section == WORD_NOT_LINEAR || starts_ordered_set(r))
        return INPUT_ERROR(r->lexer.input, "an LP cannot express semi-continuous columns, "
                                           "special ordered sets or general constraints");
    if (section == WORD_CONSTRAINTS || section == WORD_MORE_CONSTRAINTS)
        return read_constraint(r);
    return section == WORD_BOUNDS ? read_bound(r) : read_integer(r);
}

static bool open_section(LpReader *r) {
    r->section = token_of(r)->word;
    r->section_is_indented = r->list_is_indented = token_of(r)->follows_blank;
    return lexer_pass_keyword(&r->lexer);
}

static bool read_sections(LpReader *r) {
    while (r->section != WORD_END) {
        if (token_of(r)->kind == TOKEN_END_OF_FILE)
            return lp_expected(r, "End");
        if (!(lp_opens_section(r, AT_STATEMENT) ? open_section(r) : read_statement(r)))
            return false;
    }
    return true;
}

/* A bound whose double is 0 or 1 may lie just outside [0, 1]. Its first character tells. */
static bool confine_binary(Builder *b, Index j) {
    const Lp *lp = &b->model->lp;
    const Datum lower = {DATUM_LOWER, NONE, j}, upper = {DATUM_UPPER, NONE, j};
    const char *low = numbers_digits(&b->numbers, lower),
               *high = numbers_digits(&b->numbers, upper);
    const bool is_below = lp->lower[j] < 0 || (low && *low == '-');
    const bool is_above = lp->upper[j] > 1 || (lp->upper[j] == 1 && high && *high == '1');
    return (!is_below || builder_set(b, lower, number_of(0))) &&
           (!is_above || builder_set(b, upper, number_of(1)));
}

static bool finish_columns(LpReader *r) {
    for (Index j = 0; j < r->model->columns.count; j++)
        if ((r->builder.flags[j] & IS_BINARY) && !confine_binary(&r->builder, j))
            return false;
    lp_doubt_columns(r);
    return true;
}

/* Rows without a label are c1, c2 and so on by their place, unless a label has taken that name. */
static bool name_rows(LpReader *r) {
    Names named = {0};
    bool done = true;
    for (Index i = 0; done && i < r->model->rows.count; i++) {
        char made[32];
        const char *label = names_get(&r->model->rows, i);
        const Index place = index_max(i + 1 - r->model->objectives.count, 0);
        snprintf(made, sizeof made, "c%d", place);
        for (int copy = 2; *label == '\0' && names_find(&r->labels, text_of(made)) != NONE; copy++)
            snprintf(made, sizeof made, "c%d_%d", place, copy);
        done = names_add(&named, text_of(*label == '\0' ? made : label));
    }
    names_free(&r->model->rows);
    r->model->rows = named;
    return done;
}

/* Only at its end is compressed data checked. */
static bool read_tail(LpReader *r) {
    if (token_of(r)->kind != TOKEN_END_OF_FILE)
        INPUT_WARNING(r->lexer.input, "the text after End is ignored");
    while (token_of(r)->kind != TOKEN_END_OF_FILE)
        if (!advance(r))
            return false;
    return true;
}

bool lp_file_read(LineReader *input, const ReadSettings *settings, Model *model) {
    LpReader r = {.lexer.input = input, .model = model, .column = NONE};
    bool done = builder_start(&r.builder, model, input, settings) && names_index(&r.labels);
    names_drop_index(&model->rows);
    done = done && advance(&r) && lp_read_objectives(&r) && read_sections(&r) && read_tail(&r);
    if (done)
        model->name = pool_text(&model->lp.pool, r.lexer.model_name, strlen(r.lexer.model_name));
    Numbers *const numbers = &r.builder.numbers;
    done = done && model->name && finish_columns(&r) && name_rows(&r) &&
           builder_finish(&r.builder) &&
           (!numbers->keeps_bounds || fold_helper_columns(model, numbers));
    if (done)
        numbers_finish(numbers);
    builder_free(&r.builder);
    names_free(&r.labels);
    return done;
}
