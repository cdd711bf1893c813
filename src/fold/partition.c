/* Each class in turn splits the others, by their members' entries towards it. When a class splits,
 * its largest part keeps its number and the others go to the end of the list. That part needs no
 * new turn, since the entries towards it follow from those towards the others (Hopcroft 1971). So
 * a variable takes part in a turn again only when its class has at least halved. */
#include "fold/partition.h"

#include "fold/colours.h"

/* Counted work for each entry that is followed. */
enum { ENTRY_WORK = 10 };

static void swap_members(Partition *p, Index here, Index there) {
    const Index first = p->member[here], second = p->member[there];
    p->member[here] = second;
    p->member[there] = first;
    p->place[second] = here;
    p->place[first] = there;
}

/* Makes a class of the members from `start` up to `end`. */
static void add_class(Partition *p, Index start, Index end) {
    for (Index at = start; at < end; at++)
        p->class_of[p->member[at]] = p->count;
    p->classes[p->count++] = (Class){start, end - start, 0};
}

/* Places in `member`. */
typedef struct {
    Index start, end;
} Range;

/* Puts the signatures that are below the first's before it, and those above after it. Hashes come
 * in random order, so that is a good pivot. Returns where its equals stand. */
static Range divide(Partition *p, Range range) {
    const uint64_t pivot = p->signature[p->member[range.start]];
    for (Index at = range.start + 1; at < range.end;) {
        const uint64_t signature = p->signature[p->member[at]];
        if (signature < pivot)
            swap_members(p, at++, range.start++);
        else if (signature > pivot)
            swap_members(p, at, --range.end);
        else
            at++;
    }
    return range;
}

/* Quicksort by signature. The longer side waits, so the ranges halve along the stack. */
static void sort_members(Partition *p, Range all) {
    Range stack[8 * sizeof(Index) + 1];
    stack[0] = all;
    for (int top = 0; top >= 0;) {
        const Range range = stack[top--];
        if (range.end - range.start < 2)
            continue;
        const Range equal = divide(p, range);
        const Range below = {range.start, equal.start}, above = {equal.end, range.end};
        const bool is_below_longer = below.end - below.start > above.end - above.start;
        stack[++top] = is_below_longer ? below : above;
        stack[++top] = is_below_longer ? above : below;
    }
}

/* Where the run of one signature ends. The signatures are cleared on the way. */
static Index end_of_part(Partition *p, Index start, Index end) {
    const uint64_t signature = p->signature[p->member[start]];
    Index at = start;
    while (at < end && p->signature[p->member[at]] == signature)
        p->signature[p->member[at++]] = 0;
    return at;
}

/* The untouched members are one part, and are not looked at unless a larger one turns up. */
static void split(Partition *p, Class *c) {
    const Index end = c->start + c->size, first_touched = end - c->touched;
    Class largest = {c->start, c->size - c->touched, 0};
    sort_members(p, (Range){first_touched, end});
    for (Index start = first_touched, next = 0; start < end; start = next) {
        next = end_of_part(p, start, end);
        if (next - start <= largest.size) {
            add_class(p, start, next);
            continue;
        }
        if (largest.size > 0)
            add_class(p, largest.start, largest.start + largest.size);
        largest = (Class){start, next - start, 0};
    }
    *c = largest;
}

/* Adds a line's entries to the signatures of the variables at their other ends, which are numbered
 * from `first`. */
static void touch(Partition *p, Slice line, Index first) {
    for (Index at = 0; at < line.count; at++) {
        const Index k = first + line.index[at];
        Class *const c = &p->classes[p->class_of[k]];
        if (c->size == 1)
            continue;
        if (c->touched == 0)
            p->touched_classes[p->touched_count++] = p->class_of[k];
        if (p->place[k] < c->start + c->size - c->touched)
            swap_members(p, p->place[k], c->start + c->size - ++c->touched);
        p->signature[k] += hash_with(1, line.value[at]);
    }
}

/* False if stopped. */
static bool split_others(Partition *p, Class by, Watch *watch) {
    const Index n = p->lp->a.columns;
    for (Index at = by.start; at < by.start + by.size; at++) {
        const Index k = p->member[at];
        const Slice line = k < n ? matrix_column(&p->lp->a, k) : matrix_column(&p->by_row, k - n);
        touch(p, line, k < n ? n : 0);
        if (watch_spend(watch, ENTRY_WORK * (1 + (int64_t)line.count)))
            return false;
    }
    while (p->touched_count > 0)
        split(p, &p->classes[p->touched_classes[--p->touched_count]]);
    return true;
}

static PartitionResult settle(Partition *p, Index most_classes, Watch *watch) {
    while (p->settled < p->count && p->count <= most_classes)
        if (!split_others(p, p->classes[p->settled++], watch))
            return PARTITION_FAILED;
    return p->count <= most_classes ? PARTITION_EQUITABLE : PARTITION_TOO_FINE;
}

static bool allocate(Partition *p) {
    const Index variables = lp_variables(p->lp);
    p->classes = NEW(&p->pool, Class, variables);
    p->member = NEW(&p->pool, Index, variables);
    p->place = NEW(&p->pool, Index, variables);
    p->class_of = NEW(&p->pool, Index, variables);
    p->touched_classes = NEW(&p->pool, Index, variables);
    return !p->pool.failed && matrix_transpose(&p->lp->a, &p->pool, &p->by_row);
}

/* The columns and the rows are split by their colours, which the signatures hold. */
static void split_by_colour(Partition *p) {
    const Index n = p->lp->a.columns, variables = lp_variables(p->lp);
    for (Index k = 0; k < variables; k++)
        p->member[k] = p->place[k] = k;
    add_class(p, 0, n);
    add_class(p, n, variables);
    for (Class *c = p->classes; c < p->classes + 2; c++) {
        c->touched = c->size;
        split(p, c);
    }
}

PartitionResult partition_find(Partition *p, const Lp *lp, Index most_classes, Watch *watch) {
    *p = (Partition){.lp = lp};
    if (matrix_entries(&lp->a) == 0)
        return PARTITION_TOO_FINE;
    p->signature = NEW(&p->pool, uint64_t, lp_variables(lp));
    const Index colours =
        p->signature ? colour_variables(lp, most_classes, watch, p->signature) : NONE;
    if (colours > most_classes)
        return PARTITION_TOO_FINE;
    if (colours == NONE || !allocate(p) || watch_expired(watch))
        return PARTITION_FAILED;
    split_by_colour(p);
    return settle(p, most_classes, watch);
}

/* Small classes go first. Fixing a member of an orbit of size s leaves one in s of the symmetries,
 * so they make the smallest steps. */
PartitionResult partition_refine(Partition *p, Index least_classes, Index most_classes,
                                 Watch *watch) {
    PartitionResult result = PARTITION_EQUITABLE;
    for (int64_t largest = 2; largest / 2 < lp_variables(p->lp); largest *= 2) {
        for (Class *c = p->classes; c < p->classes + p->count; c++) {
            while (c->size > 1 && c->size <= largest) {
                c->size--;
                add_class(p, c->start + c->size, c->start + c->size + 1);
                result = settle(p, most_classes, watch);
                if (result != PARTITION_EQUITABLE || p->count >= least_classes)
                    return result;
            }
        }
    }
    return PARTITION_TOO_FINE;
}
