/* The tokens of CPLEX LP format. They are cut from a window that slides over the file, so a line
 * may be of any length. */
#pragma once

#include "io/line_reader.h"

typedef enum {
    TOKEN_END_OF_FILE,
    TOKEN_NUMBER,
    TOKEN_NAME,
    TOKEN_LABEL, /* a name with its colon */
    TOKEN_SIGN,
    TOKEN_TIMES,
    TOKEN_RELATION,
    TOKEN_STRAY /* a character that starts no token, or a malformed number */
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
    Word word;    /* that a name or a label spells; keywords.c decides whether it is meant */
    Text text;    /* valid until the next token is read */
    double value; /* of a number; +1 or -1 for a sign; -1, 0, +1 for the relations <=, =, >= */
    Index length; /* in the file, with a label's colon */
    Index phrase_length; /* the same as a keyword of two words, or 0 */
    bool starts_line;
    bool follows_blank; /* on its line */
} Token;

typedef struct {
    LineReader *input;
    Token token;
    TokenKind previous_kind;
    bool previous_starts_line;
    char model_name[256]; /* from a comment, or empty */
} Lexer;

/* Goes to the next token, or at first to the first. False after an error. */
bool lexer_advance(Lexer *lexer);

/* The same, when the current token is meant as a keyword. */
bool lexer_pass_keyword(Lexer *lexer);

/* The token after the current one, or after one that this has returned. It sees some thousand
 * bytes ahead, and takes the file to end there. */
Token lexer_peek(const Lexer *lexer, const Token *token);

/* What can be seen of the line, from the current token on. */
Text lexer_rest_of_line(const Lexer *lexer);

static inline bool is_glued(const Token *token) {
    return !token->starts_line && !token->follows_blank && token->kind != TOKEN_END_OF_FILE;
}

static inline bool is_name(const Token *token, const char *keyword) {
    return token->kind == TOKEN_NAME && text_is(token->text, keyword);
}

static inline bool spells_infinity(const Token *token) {
    return token->kind == TOKEN_NAME && upper_case(token->text.bytes[0]) == 'I' &&
           (is_name(token, "INF") || is_name(token, "INFINITY"));
}

/* Whether a file that starts with this text is in LP format. */
bool starts_lp_file(Text text);

/* Whether some reader would take a name for a keyword or a number. */
bool is_reserved_in_lp(Text name);
