/* The parts of the reader of LP format: read.c reads sections and statements, and the rest is
 * declared here. */
#pragma once

#include "format/builder.h"
#include "format/lp/lexer.h"

/* The builder's flags for a column. */
enum {
    HAS_LOWER = IS_INTEGER << 1,
    HAS_UPPER = IS_INTEGER << 2,
    IS_BINARY = IS_INTEGER << 3,
    HAS_TERM = IS_INTEGER << 4,    /* in the objective or a row */
    MAY_BE_UNIT = IS_INTEGER << 5, /* its one mention follows a number on a right-hand side */
};

typedef struct {
    Index column;
    Number coefficient;
} Term;

/* One side of a relation. */
typedef struct {
    Number constant;
    bool has_variables;
} RelationSide;

typedef enum {
    SIDE_LEFT, /* a relation must follow */
    SIDE_OPEN, /* the objective, or what follows "constant relation" */
    SIDE_RIGHT /* it ends with its line, since the next constraint may start with a sign */
} SideKind;

/* What is legal but hardly meant. Each kind draws one warning. */
typedef enum { DOUBT_KEYWORD, DOUBT_DIGIT, DOUBT_HYPHEN, DOUBT_SECOND_BOUND, DOUBTS } Doubt;

enum { EXCERPT_SIZE = 128 };

typedef struct {
    bool is_raised[DOUBTS];
    bool has_spaced_signs;     /* the file sets signs off by blanks */
    char hyphen[EXCERPT_SIZE]; /* the first two words that a minus joins, or empty */
    int64_t hyphen_line;
} Doubts;

typedef struct {
    Lexer lexer;
    Builder builder;
    Model *model;
    Names labels; /* of the rows that have one */
    Word section;
    bool section_is_indented, list_is_indented; /* its keyword; the latest line of its names */
    Doubts doubts;
    Index column; /* that was named last */

    /* The statement being read. A column may come in several of its terms, which add up. */
    Term *term;
    Index *place; /* by column: its term, if that term is of this column */
    Index term_count, term_capacity, place_capacity;
} LpReader;

static inline const Token *token_of(const LpReader *r) {
    return &r->lexer.token;
}

static inline bool advance(LpReader *r) {
    return lexer_advance(&r->lexer);
}

static inline bool is_column(const LpReader *r, Text name) {
    return names_find(&r->model->columns, name) != NONE;
}

/* expression.c */

/* Takes the current name as a column, which may be new, and leaves it in `column`. */
bool lp_take_column(LpReader *r);

/* Signs and a number, which may be infinite. */
bool lp_read_value(LpReader *r, Number *value);

/* Adds sign times its terms to the statement. */
bool lp_read_side(LpReader *r, double sign, SideKind kind, RelationSide *side);

/* These begin a new row, with its label if it has one; and give it the statement's terms. */
bool lp_start_row(LpReader *r);
bool lp_store_terms(LpReader *r, Index row);

/* objectives.c */

bool lp_read_objectives(LpReader *r);

/* keywords.c */

typedef enum {
    AT_OBJECTIVE, /* where its label or its first term may stand */
    AT_STATEMENT, /* after a complete objective or statement, or a section's keyword */
    AT_OPERAND,   /* after a sign or a relation */
    AFTER_NUMBER  /* which may be a constant or a coefficient */
} Context;

/* Whether the current token is meant as a keyword. If not, its `word` becomes plain. */
bool lp_opens_section(LpReader *r, Context position);

/* doubts.c: warnings, and the causes of refusals */

/* True the first time, when the caller is to warn. */
bool lp_raise_doubt(LpReader *r, Doubt doubt);

/* These look at the current token: a name that is glued to its coefficient; a sign after a term. */
void lp_doubt_glued_name(LpReader *r);
void lp_doubt_sign(LpReader *r);

/* Looks at all columns, once they are read. */
void lp_doubt_columns(LpReader *r);

/* Refuses the current token, by its likely cause or else by what should be there. Returns false. */
bool lp_expected(LpReader *r, const char *what);
