#include "format/mps/decode_ahead.h"

#include "base/cores.h"
#include "base/decimal.h"

#include <sched.h>
#include <stdatomic.h>

enum {
    BATCH_LINES = 16, /* whose loads from the table of rows overlap */
    PIECE_LINES = 512,
    PIECE_BYTES = 1 << 13,   /* enough to be worth handing to a thread */
    SHARED_PIECES = 32,      /* at one time; their text stays in the cache */
    BYTES_ALONE = 1 << 17,   /* a section this short is read before a thread has paid for itself */
    MOST_READING_THREADS = 4 /* the rest of the reading is serial, so more would only wait */
};

/* Whole lines of the reader's lookahead. */
typedef struct Piece {
    Text rest; /* those that are not yet decoded */
    Index count;
    atomic_bool is_ready; /* its first lines are decoded */
    PlainLine line[PIECE_LINES];
} Piece;

/* What decoding needs of the model. It is a copy, since the taker writes all round the original. */
typedef struct {
    _Alignas(CACHE_LINE) Names rows;
    Text objective;
    bool wants_digits; /* see numbers_want_digits */
} Dictionary;

/* The pieces that follow one another in the lookahead. */
typedef struct {
    Dictionary dictionary;
    const Ahead *ahead;
    Index count;
    _Alignas(CACHE_LINE) _Atomic Index next; /* that no thread has begun */
} Batch;

/* A line between its splitting and its decoding. */
typedef struct {
    Text field[MOST_FIELDS];
    uint64_t row_key[2];
} Words;

/* `previous` is the column of the line before, if that has the look of a plain one. */
static inline void split_line(const Dictionary *d, Text text, Text *previous, PlainLine *line,
                              Words *words) {
    const Text *field = words->field;
    const Index count = text_split(text, words->field, MOST_FIELDS);
    line->length = text.length;
    line->count = 0;
    if ((count != 3 && count != 5) || !is_blank(text.bytes[0]) || field[1].bytes[0] == '$') {
        previous->length = 0;
        return;
    }
    line->count = (uint8_t)(count / 2);
    for (Index k = 0; k < count / 2; k++) {
        words->row_key[k] = name_key(field[2 * k + 1]);
        names_prefetch(&d->rows, words->row_key[k]);
    }
    line->continues = text_equals(field[0], *previous);
    if (!line->continues) {
        *previous = field[0];
        line->key = name_key(field[0]);
    }
}

static inline bool decode_line(const Dictionary *d, const Words *words, PlainLine *line) {
    line->column = words->field[0];
    for (Index k = 0; k < line->count; k++) {
        const Text row = words->field[2 * k + 1], number = words->field[2 * k + 2];
        line->row[k] = names_find_key(&d->rows, row, words->row_key[k]);
        if (line->row[k] == NONE && text_equals(row, d->objective))
            line->row[k] = OBJECTIVE_ROW;
        if (line->row[k] == NONE || !decimal_parse(number, &line->value[k]) ||
            isinf(line->value[k]) || (d->wants_digits && !is_surely_short(number, line->value[k])))
            return false;
    }
    return true;
}

/* A line that continues one which is not plain is not plain either: it cannot know the current
 * column. */
static void decode_rest(const Dictionary *d, Piece *piece) {
    _Static_assert(PIECE_LINES % BATCH_LINES == 0, "the last batch fits");
    Text rest = piece->rest, previous = {0}, text;
    Index count = 0;
    while (rest.length > 0 && count < PIECE_LINES) {
        PlainLine *const line = piece->line + count;
        Words words[BATCH_LINES];
        Index taken = 0;
        for (; taken < BATCH_LINES && text_take_line(&rest, &text); taken++)
            split_line(d, text, &previous, &line[taken], &words[taken]);
        for (Index k = 0; k < taken; k++, count++)
            if (line[k].count > 0 && ((line[k].continues && piece->line[count - 1].count == 0) ||
                                      !decode_line(d, &words[k], &line[k])))
                line[k].count = 0;
    }
    piece->rest = rest;
    piece->count = count;
}

/* False if all pieces are begun. */
static bool decode_next_piece(Batch *b) {
    const Index k = b->next < b->count ? b->next++ : b->count;
    if (k >= b->count)
        return false;
    decode_rest(&b->dictionary, &b->ahead->piece[k]);
    b->ahead->piece[k].is_ready = true;
    return true;
}

static bool take_piece(Batch *b, Piece *piece) {
    while (!piece->is_ready)
        if (!decode_next_piece(b))
            sched_yield();
    for (; piece->count > 0; decode_rest(&b->dictionary, piece))
        if (!b->ahead->take(b->ahead->context, piece->line, piece->count))
            return false;
    return true;
}

static void take_or_decode(void *context, Index task, int worker) {
    (void)worker;
    Batch *const b = context;
    if (task > 0) {
        while (decode_next_piece(b))
            continue;
        return;
    }
    for (Index k = 0; k < b->count && take_piece(b, &b->ahead->piece[k]); k++)
        continue;
    b->next = b->count;
}

/* Reading far ahead must not wait for a pipe, nor meet damage before the lines that precede it. */
static bool can_read_ahead(const ByteReader *file) {
    return !file->may_block && !file->inflater && !file->unpacker;
}

static bool make_room(Ahead *a, const LineReader *input) {
    if (a->bytes >= BYTES_ALONE && a->threads != 1 && can_read_ahead(&input->file)) {
        a->team = team_new(
            index_min(a->threads > 0 ? a->threads : available_cores(), MOST_READING_THREADS));
        a->threads = 1; /* so that there is no second try */
    }
    const Index wanted = a->team ? SHARED_PIECES : 1;
    if (a->capacity < wanted && !RESIZE(&a->pool, a->piece, wanted))
        return false;
    a->capacity = wanted;
    return true;
}

static Text whole_lines(Text text) {
    while (text.length > 0 && text.bytes[text.length - 1] != '\n')
        text.length--;
    return text;
}

bool ahead_decode(Ahead *a, LineReader *input) {
    if (!make_room(a, input) || (a->team && !line_reader_fill(input, SHARED_PIECES * PIECE_BYTES)))
        return false;
    Text rest = whole_lines(line_reader_lookahead(input)), end_of_line;
    const Index share = rest.length / a->capacity;
    const Builder *builder = &a->data->builder;
    Batch b = {.dictionary = {builder->model->rows, a->data->objective,
                              numbers_want_digits(&builder->numbers)},
               .ahead = a};
    a->bytes += rest.length;
    for (; rest.length > 0; b.count++) {
        Text after = text_after(rest, index_min(share, rest.length - 1));
        text_take_line(&after, &end_of_line);
        a->piece[b.count].rest = (Text){rest.bytes, rest.length - after.length};
        atomic_init(&a->piece[b.count].is_ready, false);
        rest = after;
    }
    team_run(a->team, team_threads(a->team), take_or_decode, &b);
    return true;
}

void ahead_free(Ahead *a) {
    team_free(a->team);
    pool_free(&a->pool);
}
