#include "format/builder.h"
#include "format/lp_file.h"
#include "format/lp_lexer.h"

#include <stdio.h>

enum { HAS_LOWER = IS_INTEGER << 1, IS_BINARY = IS_INTEGER << 2 };

typedef struct {
    Index column;
    Number coefficient;
} Term;

typedef struct {
    Lexer lexer;
    Builder builder;
    Model *model;
    Names labels; /* of the rows that have one */

    /* The statement being read. A column may come in several of its terms, which add up. */
    Term *term;
    Index *place; /* by column: its term, if that term is of this column */
    Index term_count, term_capacity, place_capacity;
} Reader;

/* One side of a relation. */
typedef struct {
    Number constant;
    bool has_variables;
} Side;

static const Token *token_of(const Reader *r) {
    return &r->lexer.token;
}

static bool advance(Reader *r) {
    return lexer_advance(&r->lexer);
}

static bool expected(Reader *r, const char *what) {
    if (token_of(r)->kind == TOKEN_END_OF_FILE)
        return SOURCE_ERROR(r->lexer.source, "the file ends without End, so it may be truncated");
    return SOURCE_ERROR(r->lexer.source, "expected %s before '%.*s'", what,
                        QUOTED(token_of(r)->text));
}

static bool is_infinity(const Token *token) {
    return token->kind == TOKEN_NAME &&
           (text_is(token->text, "INF") || text_is(token->text, "INFINITY"));
}

static bool opens_section(const Token *token) {
    return token->kind == TOKEN_END_OF_FILE || token->word > WORD_MAXIMISE;
}

/* Takes the current name as a column, which may be new. */
static bool take_column(Reader *r, Index *column) {
    const Text name = token_of(r)->text;
    if (text_is(name, "NAN"))
        return SOURCE_ERROR(r->lexer.source, "not a number: '%.*s'", QUOTED(name));
    *column = names_find(&r->model->columns, name);
    if (*column == NONE) {
        *column = r->model->lp.a.columns;
        if (!builder_add_column(&r->builder, name) ||
            !RESERVE(&r->builder.pool, r->place, r->place_capacity, *column + 1))
            return false;
        r->place[*column] = 0;
        r->builder.numbers.keeps_bounds |= name.bytes[0] == RANGE_COLUMN[0];
        source_note_content(r->lexer.source);
    }
    return advance(r);
}

static bool add_term(Reader *r, Number coefficient) {
    Index j = NONE;
    if (!take_column(r, &j) ||
        !RESERVE(&r->builder.pool, r->term, r->term_capacity, r->term_count + 1))
        return false;
    if (r->place[j] >= r->term_count || r->term[r->place[j]].column != j)
        r->term[r->place[j] = r->term_count++] = (Term){j, coefficient};
    else if (!numbers_add(&r->builder.numbers, &r->term[r->place[j]].coefficient, coefficient))
        return false;
    return isfinite(r->term[r->place[j]].coefficient.value) ||
           SOURCE_ERROR(r->lexer.source, "column '%.300s' has an infinite coefficient",
                        names_get(&r->model->columns, j));
}

/* Signs, and then a number if there is one; `has_number` says. */
static bool read_factor(Reader *r, Number *factor, bool *has_number) {
    const Token *token = token_of(r);
    double sign = 1;
    while (token->kind == TOKEN_SIGN) {
        sign *= token->value;
        if (!advance(r))
            return false;
    }
    *has_number = token->kind == TOKEN_NUMBER || is_infinity(token);
    *factor = number_of(*has_number ? sign * INFINITY : sign);
    if (token->kind == TOKEN_NUMBER &&
        !numbers_take(&r->builder.numbers, token->text, sign * token->value, factor))
        return false;
    return !*has_number || advance(r);
}

/* A right-hand side ends with its line, since the next constraint may start with a sign. */
static bool read_term(Reader *r, double sign, bool ends_with_line, Side *side) {
    Number factor;
    bool has_number = false;
    if (!read_factor(r, &factor, &has_number))
        return false;
    const bool is_product = has_number && token_of(r)->kind == TOKEN_TIMES;
    if (is_product && !advance(r))
        return false;
    const Token *token = token_of(r);
    const bool is_next_statement = has_number && !is_product &&
                                   (ends_with_line ? token->starts_line || opens_section(token)
                                                   : token->starts_line && opens_section(token));
    if (token->kind == TOKEN_NAME && !is_next_statement) {
        side->has_variables = true;
        return add_term(r, number_times(factor, sign));
    }
    if (!has_number || is_product)
        return expected(r, "a number or a variable");
    return numbers_add(&r->builder.numbers, &side->constant, factor);
}

/* Adds sign times its terms to the statement. */
static bool read_side(Reader *r, double sign, bool ends_with_line, Side *side) {
    *side = (Side){0};
    do {
        if (!read_term(r, sign, ends_with_line, side))
            return false;
    } while (token_of(r)->kind == TOKEN_SIGN && !(ends_with_line && token_of(r)->starts_line));
    return token_of(r)->kind != TOKEN_TIMES ||
           SOURCE_ERROR(r->lexer.source, "a coefficient goes before its variable, and an LP cannot "
                                         "express a product of variables");
}

static bool read_relation(Reader *r, double *relation) {
    *relation = token_of(r)->value;
    return token_of(r)->kind == TOKEN_RELATION ? advance(r) : expected(r, "+, -, <=, >= or =");
}

/* Applies "variable relation value", for a row or a column; the other is NONE. */
static bool apply_relation(Reader *r, Index row, Index column, double relation, Number value) {
    const double bound = as_bound(value.value);
    if (isnan(bound) || (relation >= 0 && bound == INFINITY) ||
        (relation <= 0 && bound == -INFINITY))
        return SOURCE_ERROR(r->lexer.source, "no value can reach an infinite bound");
    return (relation < 0 || builder_set(&r->builder, (Datum){DATUM_LOWER, row, column}, value)) &&
           (relation > 0 || builder_set(&r->builder, (Datum){DATUM_UPPER, row, column}, value));
}

/* Applies "terms + own constant relation other constant". */
static bool bound_row(Reader *r, Index row, double relation, Side own, Side other) {
    return numbers_add(&r->builder.numbers, &other.constant, number_times(own.constant, -1)) &&
           apply_relation(r, row, NONE, relation, other.constant);
}

static bool read_objective(Reader *r) {
    Lp *const lp = &r->model->lp;
    if (token_of(r)->word != WORD_MINIMISE && token_of(r)->word != WORD_MAXIMISE)
        return expected(r, "Minimize or Maximize");
    lp->maximise = token_of(r)->word == WORD_MAXIMISE;
    if (!advance(r))
        return false;
    if (token_of(r)->kind == TOKEN_LABEL && !opens_section(token_of(r))) {
        r->model->objective_name =
            pool_text(&lp->pool, token_of(r)->text.bytes, (size_t)token_of(r)->text.length);
        if (!r->model->objective_name || !advance(r))
            return false;
    }
    Side side = {0};
    if (!opens_section(token_of(r)) && !read_side(r, 1, false, &side))
        return false;
    for (Index k = 0; k < r->term_count; k++)
        if (!builder_set(&r->builder, (Datum){DATUM_COST, NONE, r->term[k].column},
                         r->term[k].coefficient))
            return false;
    if (!builder_set(&r->builder, CONSTANT_DATUM, side.constant))
        return false;
    if (!isfinite(lp->constant))
        return SOURCE_ERROR(r->lexer.source, "the objective's constant is infinite");
    const char *last = lp->a.columns > 0 ? names_get(&r->model->columns, lp->a.columns - 1) : " ";
    if (!opens_section(token_of(r)) && last[strlen(last) - 1] == ';')
        return SOURCE_ERROR(r->lexer.source, LP_SOLVE_ADVICE);
    return opens_section(token_of(r)) || expected(r, "+, - or Subject To");
}

static bool start_row(Reader *r) {
    const bool has_label = token_of(r)->kind == TOKEN_LABEL;
    const Text label = has_label ? token_of(r)->text : text_of("");
    if (has_label && names_find(&r->labels, label) != NONE)
        return SOURCE_ERROR(r->lexer.source, "row '%.*s' is declared twice", QUOTED(label));
    r->term_count = 0;
    source_note_content(r->lexer.source);
    return builder_add_row(&r->builder, label) &&
           (!has_label || (names_add(&r->labels, label) && advance(r)));
}

/* The forms are `a ~ b`, where both sides may have variables, and `constant ~ a ~ constant`. */
static bool read_comparison(Reader *r, Index row) {
    Side left = {0}, right, last;
    double relation = 0, second = 0;
    const bool is_empty = token_of(r)->kind == TOKEN_RELATION;
    if ((!is_empty && !read_side(r, 1, false, &left)) || !read_relation(r, &relation))
        return false;
    if (left.has_variables || is_empty)
        return read_side(r, -1, true, &right) && bound_row(r, row, relation, left, right);
    if (!read_side(r, 1, false, &right) || !bound_row(r, row, -relation, right, left))
        return false;
    if (token_of(r)->kind != TOKEN_RELATION)
        return true;
    if (!read_relation(r, &second) || !read_side(r, -1, true, &last))
        return false;
    if (last.has_variables || second != relation || relation == 0)
        return SOURCE_ERROR(r->lexer.source, "a range is written: number <= expression <= number");
    return bound_row(r, row, second, right, last);
}

static bool read_constraint(Reader *r) {
    const Index row = r->model->lp.a.rows;
    if (!start_row(r) || !read_comparison(r, row))
        return false;
    for (Index k = 0; k < r->term_count; k++) {
        const Term term = r->term[k];
        if (!builder_add_entry(&r->builder, row, term.column, term.coefficient.value) ||
            (term.coefficient.text != 0 &&
             !numbers_assign(&r->builder.numbers, (Datum){DATUM_ENTRY, row, term.column},
                             term.coefficient)))
            return false;
    }
    const Token *next = token_of(r);
    return next->starts_line || next->kind == TOKEN_LABEL || opens_section(next) ||
           expected(r, "a new line");
}

static bool read_value(Reader *r, Number *value) {
    bool has_number = false;
    return read_factor(r, value, &has_number) && (has_number || expected(r, "a number"));
}

static bool bound_column(Reader *r, Index j, double relation, Number value) {
    r->builder.flags[j] |= relation >= 0 ? HAS_LOWER : 0;
    return apply_relation(r, NONE, j, relation, value);
}

/* [number ~] name [~ number], or: name free */
static bool read_bound(Reader *r) {
    Number value = {0};
    double relation = 0;
    Index j = NONE;
    const bool has_left = token_of(r)->kind != TOKEN_NAME || is_infinity(token_of(r));
    if (has_left && !(read_value(r, &value) && read_relation(r, &relation)))
        return false;
    if (token_of(r)->kind != TOKEN_NAME)
        return expected(r, "a variable");
    if (!take_column(r, &j) || (has_left && !bound_column(r, j, -relation, value)))
        return false;
    if (!has_left && text_is(token_of(r)->text, "FREE"))
        return bound_column(r, j, 1, number_of(-INFINITY)) &&
               bound_column(r, j, -1, number_of(INFINITY)) && advance(r);
    if (token_of(r)->kind != TOKEN_RELATION)
        return has_left || expected(r, "<=, >=, = or free");
    return read_relation(r, &relation) && read_value(r, &value) &&
           bound_column(r, j, relation, value);
}

static bool read_integer(Reader *r, Word section) {
    Index j = NONE;
    if (token_of(r)->kind != TOKEN_NAME)
        return expected(r, "a variable");
    if (!take_column(r, &j))
        return false;
    builder_mark_integer(&r->builder, j);
    r->builder.flags[j] |= section == WORD_BINARIES ? IS_BINARY : 0;
    return true;
}

static bool read_statement(Reader *r, Word section) {
    numbers_forget(&r->builder.numbers);
    if (section == WORD_NOT_LINEAR)
        return SOURCE_ERROR(r->lexer.source, "an LP cannot express semi-continuous columns, "
                                             "special ordered sets or general constraints");
    if (section == WORD_CONSTRAINTS || section == WORD_MORE_CONSTRAINTS)
        return read_constraint(r);
    return section == WORD_BOUNDS ? read_bound(r) : read_integer(r, section);
}

/* Subject To opens only the first section; later, st is a name like any other. */
static bool read_sections(Reader *r) {
    for (Word section = WORD_PLAIN; token_of(r)->word != WORD_END;) {
        const Token *token = token_of(r);
        if (token->kind == TOKEN_END_OF_FILE)
            return expected(r, "End");
        const bool is_name = section != WORD_PLAIN && token->word == WORD_CONSTRAINTS;
        const bool opens = opens_section(token) && !is_name;
        section = opens ? token->word : section;
        if (!(opens ? advance(r) : read_statement(r, section)))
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

static bool finish_columns(Reader *r) {
    Lp *const lp = &r->model->lp;
    bool has_warned = false;
    for (Index j = 0; j < lp->a.columns; j++) {
        if ((r->builder.flags[j] & IS_BINARY) && !confine_binary(&r->builder, j))
            return false;
        if (lp->upper[j] < 0 && !(r->builder.flags[j] & HAS_LOWER) && !has_warned) {
            log_warning(r->lexer.source->stream.log, (Place){r->lexer.source->stream.place.file, 0},
                        "column '%.300s' has a negative upper bound and keeps its lower bound of "
                        "0; write -inf <= before it to lift that",
                        names_get(&r->model->columns, j));
            has_warned = true;
        }
    }
    return true;
}

/* Rows without a label are c1, c2 and so on by their place, unless a label has taken that name. */
static bool name_rows(Reader *r) {
    Names named = {0};
    bool done = true;
    for (Index i = 0; done && i < r->model->rows.count; i++) {
        char made[32];
        const char *label = names_get(&r->model->rows, i);
        snprintf(made, sizeof made, "c%d", i + 1);
        for (int copy = 2; *label == '\0' && names_find(&r->labels, text_of(made)) != NONE; copy++)
            snprintf(made, sizeof made, "c%d_%d", i + 1, copy);
        done = names_add(&named, text_of(*label == '\0' ? made : label));
    }
    names_free(&r->model->rows);
    r->model->rows = named;
    return done;
}

/* Only then is the end of a gzip stream checked. */
static bool read_tail(Source *source) {
    bool has_warned = false;
    for (Text line; source_next_line(source, &line);) {
        line = text_trim(line);
        if (line.length > 0 && line.bytes[0] != '\\' && line.bytes[0] != '\x1A' && !has_warned) {
            SOURCE_WARNING(source, "the text after End is ignored");
            has_warned = true;
        }
    }
    return !source->failed;
}

bool lp_file_read(Source *source, const ReadSettings *settings, Model *model) {
    Reader r = {.lexer.source = source, .model = model};
    bool done = builder_start(&r.builder, model, source, settings) && names_index(&r.labels);
    names_drop_index(&model->rows);
    done = done && advance(&r) && read_objective(&r) && read_sections(&r) && read_tail(source);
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
