/* LP format reserves no words: `end`, `st` or `gen` may also label a row or name a column. A word
 * is a keyword where it cannot be one of those, which is told from its position, from the tokens
 * that follow it, and from whether a column has that name. */
#include "format/lp/parser.h"

static Token peek(const LpReader *r, const Token *token) {
    return lexer_peek(&r->lexer, token);
}

static bool is_operator(const Token *token) {
    return token->kind == TOKEN_SIGN || token->kind == TOKEN_TIMES || token->kind == TOKEN_RELATION;
}

/* A guess about a token that lies ahead. */
static bool seems_keyword(const LpReader *r, const Token *token) {
    if (token->word <= WORD_MAXIMISE)
        return false;
    const Token next = peek(r, token);
    return token->phrase_length > 0 || next.starts_line || !is_operator(&next);
}

/* Whether a bound starts here: `number relation`, `name relation` or `name free`. */
static bool starts_bound(const LpReader *r, Token token) {
    const bool is_signed = token.kind == TOKEN_SIGN;
    token = is_signed ? peek(r, &token) : token;
    const Token next = peek(r, &token);
    if (token.kind == TOKEN_NUMBER || spells_infinity(&token))
        return next.kind == TOKEN_RELATION;
    return !is_signed && token.kind == TOKEN_NAME &&
           (next.kind == TOKEN_RELATION || is_name(&next, "FREE"));
}

/* What ends the expression that starts here. That is TOKEN_END_OF_FILE too if it is out of sight.
 */
static TokenKind end_of_expression(const LpReader *r, Token token) {
    for (bool follows_name = false;; token = peek(r, &token)) {
        const bool is_operand = token.kind == TOKEN_NAME || token.kind == TOKEN_NUMBER;
        if (is_operand ? follows_name : token.kind != TOKEN_SIGN && token.kind != TOKEN_TIMES)
            return token.kind;
        follows_name = token.kind == TOKEN_NAME;
    }
}

/* Whether the current word is a term that `next` goes on from. A sign may instead start the first
 * bound or constraint of a section. */
static bool is_continued(const LpReader *r, const Token *next) {
    const Word word = token_of(r)->word;
    if (next->kind != TOKEN_SIGN)
        return is_operator(next);
    if (word == WORD_CONSTRAINTS) {
        const TokenKind end = end_of_expression(r, *next);
        return end == TOKEN_END_OF_FILE ? !next->starts_line : end != TOKEN_RELATION;
    }
    if (!next->starts_line)
        return true;
    if (word == WORD_END)
        return peek(r, next).kind != TOKEN_SIGN; /* a rule of dashes may follow the end */
    return word != WORD_BOUNDS || !starts_bound(r, *next);
}

/* A word with a colon labels an expression, unless its section's kind of statement follows. */
static bool label_is_keyword(const LpReader *r, Context position, const Token *next) {
    const Word word = token_of(r)->word;
    const bool has_rows = r->section == WORD_CONSTRAINTS || r->section == WORD_MORE_CONSTRAINTS;
    if ((!has_rows && position != AT_OBJECTIVE) || next->kind == TOKEN_LABEL ||
        next->kind == TOKEN_END_OF_FILE)
        return true;
    if (word == WORD_CONSTRAINTS)
        return end_of_expression(r, *next) == TOKEN_RELATION || seems_keyword(r, next);
    if (!next->starts_line || word == WORD_END)
        return false;
    if (word == WORD_BOUNDS && starts_bound(r, *next))
        return true;
    const Token second = peek(r, next);
    return next->kind == TOKEN_NAME && !is_operator(&second);
}

static bool warn_of_choice(LpReader *r, bool is_keyword) {
    if (lp_raise_doubt(r, DOUBT_KEYWORD))
        INPUT_WARNING(r->lexer.input, "'%.*s' could be a column or a keyword, and is read as a %s",
                      QUOTED(token_of(r)->text), is_keyword ? "keyword" : "column");
    return is_keyword;
}

/* In a list of names, the name of a column that is not yet listed is that column. If it stands as
 * a keyword would, only the indentation can tell. */
static bool listed_word_is_keyword(LpReader *r, const Token *next) {
    const Token *token = token_of(r);
    const Index j = names_find(&r->model->columns, token->text);
    if (j == NONE || (r->builder.flags[j] & IS_INTEGER))
        return true;
    if (token->word == WORD_END || !token->starts_line || !next->starts_line ||
        token->follows_blank != r->section_is_indented)
        return false;
    return r->list_is_indented != r->section_is_indented || warn_of_choice(r, false);
}

/* The objective may be empty or end in a constant, so a word may be its last term or the next
 * keyword. It is the term if Subject To comes after it. */
static bool word_ends_objective(const LpReader *r, const Token *next) {
    if (is_continued(r, next) || (next->word == WORD_CONSTRAINTS && seems_keyword(r, next)))
        return false;
    return token_of(r)->starts_line ||
           (r->lexer.previous_kind != TOKEN_NUMBER && !seems_keyword(r, next));
}

/* As in `x <= 2 gen`. It is a term unless a statement follows that could be its section's. */
static bool word_ends_row(LpReader *r, const Token *next) {
    if (is_continued(r, next) || is_column(r, token_of(r)->text))
        return false;
    if (!next->starts_line)
        return true;
    return next->kind != TOKEN_LABEL && !seems_keyword(r, next) && warn_of_choice(r, true);
}

/* A term is needed here, so the word is one, unless it is new and plainly heads a section. */
static bool operand_is_missing(const LpReader *r, const Token *next) {
    const Token *token = token_of(r);
    return token->starts_line && next->starts_line && !is_column(r, token->text) &&
           !is_continued(r, next) && !seems_keyword(r, next) &&
           (next->kind != TOKEN_LABEL || token->word == WORD_CONSTRAINTS);
}

static bool is_keyword(LpReader *r, Context position) {
    const Token *token = token_of(r);
    const bool in_objective = r->section == WORD_PLAIN;
    const bool in_list = r->section >= WORD_INTEGERS;
    if (token->phrase_length > 0)
        return !in_list || !is_column(r, token->text);
    if (token->word <= WORD_MAXIMISE || (token->word == WORD_CONSTRAINTS && !in_objective))
        return false;
    const Token next = peek(r, token);
    if (token->word == WORD_END && next.kind == TOKEN_END_OF_FILE)
        return true;
    if (token->kind == TOKEN_LABEL)
        return label_is_keyword(r, position, &next);
    if (position == AT_OPERAND)
        return operand_is_missing(r, &next);
    if (in_objective)
        return position == AT_STATEMENT || word_ends_objective(r, &next);
    if (in_list)
        return listed_word_is_keyword(r, &next);
    if (r->section == WORD_BOUNDS)
        return next.kind != TOKEN_RELATION && (next.starts_line || !is_name(&next, "FREE"));
    if (position == AFTER_NUMBER && !token->starts_line)
        return word_ends_row(r, &next);
    return !is_continued(r, &next);
}

bool lp_opens_section(LpReader *r, Context position) {
    Token *const token = &r->lexer.token;
    if (token->word != WORD_PLAIN && !is_keyword(r, position))
        token->word = WORD_PLAIN;
    return token->word != WORD_PLAIN;
}
