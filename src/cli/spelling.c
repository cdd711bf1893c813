#include "cli/spelling.h"

/* Letters added or left off at the end are the cheapest slip. */
enum { LONGEST_WORD = 40, EDIT_COST = 4, TAIL_COST = 1, SHORTEST_STEM = 3 };

/* Levenshtein's distance, one row of its table at a time. */
int spelling_distance(Text typed, Text known) {
    const Index rows = index_min(typed.length, LONGEST_WORD);
    const Index columns = index_min(known.length, LONGEST_WORD);
    int row[LONGEST_WORD + 1] = {0};
    for (Index j = 0; j <= columns; j++)
        row[j] = j * EDIT_COST;
    for (Index i = 1; i <= rows; i++) {
        int diagonal = row[0];
        row[0] = i * EDIT_COST;
        for (Index j = 1; j <= columns; j++) {
            const bool same = upper_case(typed.bytes[i - 1]) == upper_case(known.bytes[j - 1]);
            const int extra =
                row[j] + (j == columns && j >= SHORTEST_STEM ? 2 * TAIL_COST : EDIT_COST);
            const int missing =
                row[j - 1] + (i == rows && i >= SHORTEST_STEM ? TAIL_COST : EDIT_COST);
            const int changed = diagonal + (same ? 0 : EDIT_COST);
            diagonal = row[j];
            row[j] = index_min(changed, index_min(extra, missing));
        }
    }
    return row[columns];
}
