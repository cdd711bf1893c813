#include "presolve/grid.h"

/* Two threads can fill the rows, one from each end. */
typedef struct {
    Grid *grid;
    const Matrix *a;
    Index *place[2]; /* by row: where each goes on */
    Index middle;    /* the first column of the second half */
} Filling;

static void fill_half(void *context, Index half, int worker) {
    (void)worker;
    const Filling f = *(const Filling *)context;
    const Matrix a = *f.a;
    const Line *row = f.grid->line + a.columns;
    Entry *const entry = f.grid->entry;
    const Index step = half == 0 ? 1 : -1, end = f.middle - half;
    for (Index j = half == 0 ? 0 : a.columns - 1; j != end; j += step) {
        for (Index k = a.start[j]; k < a.start[j + 1]; k++) {
            const Index i = a.index[k], twin = f.place[half][i];
            f.place[half][i] += step;
            entry[k] = (Entry){a.columns + i, twin, a.value[k]};
            entry[row[i].start + twin] = (Entry){j, k - a.start[j], a.value[k]};
        }
    }
}

bool grid_build(Grid *grid, Pool *pool, const Matrix *a, Team *team) {
    const Index n = a->columns, entries = matrix_entries(a);
    *grid = (Grid){.pool = pool, .line = NEW(pool, Line, (int64_t)n + a->rows)};
    Filling f = {grid, a, {NEW(pool, Index, a->rows), NEW(pool, Index, a->rows)}, 0};
    if (pool->failed || !RESERVE(pool, grid->entry, grid->capacity, 2 * (int64_t)entries + 1))
        return false;
    for (Index k = 0; k < entries; k++)
        f.place[1][a->index[k]]++;
    for (Index k = 0; k < n + a->rows; k++) {
        const Index count = k < n ? matrix_column(a, k).count : f.place[1][k - n]--;
        grid->line[k] = (Line){grid->used, count, count};
        f.middle += grid->used < entries / 2;
        grid->used += count;
    }
    team_run(team, 2, fill_half, &f);
    pool_release(pool, f.place[0]);
    pool_release(pool, f.place[1]);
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
    const Index place = grid->line[line].count++, twin = grid->line[crossing].count++;
    grid_entries(grid, line)[place] = (Entry){crossing, twin, value};
    grid_entries(grid, crossing)[twin] = (Entry){line, place, value};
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
