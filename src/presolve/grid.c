#include "presolve/grid.h"

/* Both lines have the room. */
static void push(Grid *grid, Index line, Index crossing, double value) {
    const Index place = grid->line[line].count++, twin = grid->line[crossing].count++;
    grid_entries(grid, line)[place] = (Entry){crossing, twin, value};
    grid_entries(grid, crossing)[twin] = (Entry){line, place, value};
}

bool grid_build(Grid *grid, Pool *pool, const Matrix *a) {
    const Index n = a->columns, entries = matrix_entries(a);
    *grid = (Grid){.pool = pool, .line = NEW(pool, Line, (int64_t)n + a->rows)};
    if (!grid->line || !RESERVE(pool, grid->entry, grid->capacity, 2 * (int64_t)entries + 1))
        return false;
    for (Index k = 0; k < entries; k++)
        grid->line[n + a->index[k]].room++;
    for (Index k = 0; k < n + a->rows; k++) {
        const Index room = k < n ? matrix_column(a, k).count : grid->line[k].room;
        grid->line[k] = (Line){grid->used, 0, room};
        grid->used += room;
    }
    for (Index j = 0; j < n; j++)
        for (Index k = a->start[j]; k < a->start[j + 1]; k++)
            push(grid, j, n + a->index[k], a->value[k]);
    return true;
}

Index grid_find(const Grid *grid, Index line, Index crossing) {
    const bool direct = grid_count(grid, line) <= grid_count(grid, crossing);
    const Index searched = direct ? line : crossing, wanted = direct ? crossing : line;
    const Entry *entries = grid_entries(grid, searched);
    for (Index k = 0; k < grid_count(grid, searched); k++)
        if (entries[k].line == wanted)
            return direct ? k : entries[k].twin;
    return NONE;
}

static bool make_room(Grid *grid, Index line) {
    const Line old = grid->line[line];
    if (old.count < old.room)
        return true;
    const int64_t room = old.count + old.count / 2 + (int64_t)2;
    if (!RESERVE(grid->pool, grid->entry, grid->capacity, grid->used + room))
        return false;
    COPY(grid->entry + grid->used, grid->entry + old.start, old.count);
    grid->line[line] = (Line){grid->used, old.count, (Index)room};
    grid->used += (Index)room;
    return true;
}

bool grid_insert(Grid *grid, Index line, Index crossing, double value) {
    if (!make_room(grid, line) || !make_room(grid, crossing))
        return false;
    push(grid, line, crossing, value);
    return true;
}

static void close_gap(Grid *grid, Index line, Index place) {
    Entry *const entries = grid_entries(grid, line);
    const Index last = --grid->line[line].count;
    if (place == last)
        return;
    entries[place] = entries[last];
    grid_entries(grid, entries[place].line)[entries[place].twin].twin = place;
}

void grid_remove(Grid *grid, Index line, Index place) {
    const Entry entry = grid_entries(grid, line)[place];
    close_gap(grid, line, place);
    close_gap(grid, entry.line, entry.twin);
}

double grid_largest(const Grid *grid, Index line) {
    const Entry *entries = grid_entries(grid, line);
    double largest = 0;
    for (Index k = 0; k < grid_count(grid, line); k++)
        largest = larger(largest, fabs(entries[k].value));
    return largest;
}
