/* The tokens of CPLEX LP format. */
#ifndef SPLP_FORMAT_LP_LEXER_H
#define SPLP_FORMAT_LP_LEXER_H

#include "format/source.h"

typedef enum {
    TOKEN_END_OF_FILE,
    TOKEN_NUMBER,
    TOKEN_NAME,
    TOKEN_LABEL, /* a name with its colon */
    TOKEN_SIGN,
    TOKEN_TIMES,
    TOKEN_RELATION
} TokenKind;

typedef enum {
    WORD_PLAIN,
    WORD_MINIMISE,
    WORD_MAXIMISE,
    WORD_CONSTRAINTS,
    WORD_MORE_CONSTRAINTS,
    WORD_BOUNDS,
    WORD_INTEGERS,
    WORD_BINARIES,
    WORD_NOT_LINEAR,
    WORD_END
} Word;

typedef struct {
    TokenKind kind;
    Text text;    /* valid until the next token is read */
    double value; /* of a number; +1 or -1 for a sign; -1, 0, +1 for the relations <=, =, >= */
    Word word;    /* the section that a name would open, if it stands where one can */
    bool starts_line;
} Token;

typedef struct {
    Source *source;
    Text rest; /* of the line */
    Token token;
    char model_name[256]; /* from a comment, or empty */
} Lexer;

#define LP_SOLVE_ADVICE                                                                            \
    "this looks like lp_solve's format, not CPLEX's; convert it with lp_solve -wfmps"

/* False after an error. */
bool lexer_advance(Lexer *lexer);

/* Whether a file that starts with this line, which is not blank, is in LP format. */
bool starts_lp_file(Text line);

/* Whether a name would be read as a keyword or a number. */
bool is_reserved_in_lp(Text name);

#endif
