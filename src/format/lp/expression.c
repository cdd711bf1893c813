/* The linear expressions of LP format. */
#include "format/lp/parser.h"
#include "format/lp/read.h"

bool lp_take_column(LpReader *r) {
    const Text name = token_of(r)->text;
    r->column = names_find(&r->model->columns, name);
    if (r->column != NONE) {
        r->builder.flags[r->column] &= (uint8_t)~MAY_BE_UNIT;
        return advance(r);
    }
    if (text_is(name, "NAN"))
        return INPUT_ERROR(r->lexer.input, "not a number: '%.*s'", QUOTED(name));
    if (!builder_add_column(&r->builder, name) ||
        !RESERVE(&r->builder.pool, r->place, r->place_capacity, r->model->columns.count))
        return false;
    r->column = r->model->columns.count - 1;
    r->place[r->column] = 0;
    r->builder.numbers.keeps_bounds |= name.bytes[0] == RANGE_COLUMN[0];
    line_reader_note_content(r->lexer.input);
    return advance(r);
}

static bool add_term(LpReader *r, Number coefficient) {
    if (!lp_take_column(r) ||
        !RESERVE(&r->builder.pool, r->term, r->term_capacity, r->term_count + 1))
        return false;
    const Index j = r->column;
    r->builder.flags[j] |= HAS_TERM;
    if (r->place[j] >= r->term_count || r->term[r->place[j]].column != j) {
        r->term[r->place[j] = r->term_count++] = (Term){j, coefficient};
        line_reader_note_content(r->lexer.input);
    } else if (!numbers_add(&r->builder.numbers, &r->term[r->place[j]].coefficient, coefficient)) {
        return false;
    }
    return isfinite(r->term[r->place[j]].coefficient.value) ||
           INPUT_ERROR(r->lexer.input, "column '%.300s' has an infinite coefficient",
                       names_get(&r->model->columns, j));
}

/* Signs, and then a number if there is one; `has_number` says. Where a variable is wanted, a column
 * named inf goes before the number. */
static bool read_factor(LpReader *r, bool wants_variable, Number *factor, bool *has_number) {
    const Token *token = token_of(r);
    double sign = 1;
    while (token->kind == TOKEN_SIGN) {
        sign *= token->value;
        if (!advance(r))
            return false;
    }
    *has_number = token->kind == TOKEN_NUMBER ||
                  (spells_infinity(token) && !(wants_variable && is_column(r, token->text)));
    *factor = number_of(*has_number ? sign * INFINITY : sign);
    if (token->kind == TOKEN_NUMBER &&
        !numbers_take(&r->builder.numbers, token->text, sign * token->value, factor))
        return false;
    return !*has_number || advance(r);
}

bool lp_read_value(LpReader *r, Number *value) {
    bool has_number = false;
    return read_factor(r, false, value, &has_number) && (has_number || lp_expected(r, "a number"));
}

/* Whether the current token is the variable of the number before it. */
static bool takes_coefficient(LpReader *r, SideKind kind) {
    const Token *token = token_of(r);
    if (token->kind != TOKEN_NAME || (kind == SIDE_RIGHT && token->starts_line))
        return false;
    if (is_glued(token))
        lp_doubt_glued_name(r);
    return !lp_opens_section(r, kind == SIDE_LEFT ? AT_OPERAND : AFTER_NUMBER);
}

static bool read_term(LpReader *r, double sign, SideKind kind, RelationSide *side) {
    Number factor;
    bool has_number = false;
    if (!read_factor(r, kind != SIDE_RIGHT, &factor, &has_number))
        return false;
    const bool is_product = has_number && token_of(r)->kind == TOKEN_TIMES;
    if (is_product && !advance(r))
        return false;
    if (!has_number || is_product) {
        if (token_of(r)->kind != TOKEN_NAME || lp_opens_section(r, AT_OPERAND))
            return lp_expected(r, is_product ? "a variable" : "a number or a variable");
    } else if (!takes_coefficient(r, kind)) {
        return numbers_add(&r->builder.numbers, &side->constant, factor);
    }
    const bool may_be_unit = kind == SIDE_RIGHT && has_number && !is_product &&
                             !side->has_variables && !is_column(r, token_of(r)->text);
    side->has_variables = true;
    if (!add_term(r, number_times(factor, sign)))
        return false;
    r->builder.flags[r->column] |= may_be_unit ? MAY_BE_UNIT : 0;
    return true;
}

bool lp_read_side(LpReader *r, double sign, SideKind kind, RelationSide *side) {
    const Token *token = token_of(r);
    *side = (RelationSide){0};
    for (bool goes_on = true; goes_on;) {
        if (!read_term(r, sign, kind, side))
            return false;
        goes_on = token->kind == TOKEN_SIGN && !(kind == SIDE_RIGHT && token->starts_line);
        if (goes_on)
            lp_doubt_sign(r);
    }
    if (side->has_variables && !isfinite(side->constant.value))
        return INPUT_ERROR(r->lexer.input, "a constant is infinite; a column named inf needs a "
                                           "coefficient where it first occurs");
    return token->kind != TOKEN_TIMES ||
           INPUT_ERROR(r->lexer.input, "a coefficient goes before its variable, and an LP cannot "
                                       "express a product of variables");
}

bool lp_start_row(LpReader *r) {
    const bool has_label = token_of(r)->kind == TOKEN_LABEL;
    const Text label = has_label ? token_of(r)->text : text_of("");
    if (has_label && names_find(&r->labels, label) != NONE)
        return INPUT_ERROR(r->lexer.input, "row '%.*s' is declared twice", QUOTED(label));
    r->term_count = 0;
    line_reader_note_content(r->lexer.input);
    return builder_add_row(&r->builder, label) &&
           (!has_label || (names_add(&r->labels, label) && advance(r)));
}

bool lp_store_terms(LpReader *r, Index row) {
    for (Index k = 0; k < r->term_count; k++) {
        const Term term = r->term[k];
        if (!builder_add_entry(&r->builder, row, term.column, term.coefficient.value) ||
            (term.coefficient.text != 0 &&
             !numbers_assign(&r->builder.numbers, (Datum){DATUM_ENTRY, row, term.column},
                             term.coefficient)))
            return false;
    }
    return true;
}
