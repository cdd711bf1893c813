#include "presolve/tape.h"

static int64_t words_for(size_t size) {
    return (int64_t)((size + sizeof(uint64_t) - 1) / sizeof(uint64_t));
}

void tape_push(Tape *tape, const void *record, size_t size) {
    const int64_t end = tape->used + words_for(size);
    if (size == 0 || tape->pool.failed || !RESERVE(&tape->pool, tape->word, tape->capacity, end))
        return;
    memcpy(tape->word + tape->used, record, size);
    tape->used = (Index)end;
}

void tape_push_line(Tape *tape, const Grid *grid, Index line) {
    const Index count = grid_count(grid, line);
    tape_push(tape, grid_entries(grid, line), (size_t)count * sizeof(Entry));
    TAPE_PUSH(tape, count);
}

void tape_push_undo(Tape *tape, Undo *undo) {
    TAPE_PUSH(tape, undo);
}

const void *tape_pop(Replay *replay, size_t size) {
    replay->end -= words_for(size);
    return replay->end;
}

SavedLine tape_pop_line(Replay *replay) {
    SavedLine line;
    TAPE_POP(replay, line.count);
    line.entry = tape_pop(replay, (size_t)line.count * sizeof(Entry));
    return line;
}

void tape_rewind(const Tape *tape, Solution *solution) {
    if (tape->used == 0)
        return;
    for (Replay replay = {tape->word + tape->used}; replay.end > tape->word;) {
        Undo *undo = NULL;
        TAPE_POP(&replay, undo);
        undo(&replay, solution);
    }
}
