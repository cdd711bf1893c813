/* Lists of names: loading them at once, and matching one against another. */
#include "base/names.h"
#include "support/test.h"

#define LIST(text, count) list_of((text), sizeof(text), (count))

static Names list_of(const char *bytes, size_t size, Index count) {
    Names names = {0};
    require(names_load(&names, bytes, size, count));
    return names;
}

static void loading_stops_at_the_count_or_the_last_whole_name(void **state) {
    (void)state;
    Names two = LIST("ab\0c\0def", 2), cut = list_of("ab\0c\0def", 7, 3);
    assert_true(two.count == 2 && two.used == 5 && cut.count == 2 && cut.used == 5);
    require(names_add(&two, text_of("later")));
    assert_int_equal(names_search(&two, "c"), 1);
    assert_int_equal(names_search(&two, "later"), 2);
    names_free(&two);
    names_free(&cut);
}

static void lists_that_run_alike_are_matched_without_a_table(void **state) {
    (void)state;
    Names old = LIST("a\0bb\0c", 3), sought = LIST("a\0bb", 2);
    Index found[2];
    require(names_match(&old, &sought, found));
    assert_true(found[0] == 0 && found[1] == 1);
    assert_null(old.slot);
    names_free(&old);
    names_free(&sought);
}

static void added_dropped_and_moved_names_are_matched(void **state) {
    (void)state;
    Names old = LIST("a\0bb\0c\0d\0e", 5), sought = LIST("a\0b\0bb\0d\0e\0new\0c", 7);
    Index found[7];
    require(names_match(&old, &sought, found));
    assert_memory_equal(found, ((Index[]){0, NONE, 1, 3, 4, NONE, 2}), sizeof found);
    names_free(&old);
    names_free(&sought);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(loading_stops_at_the_count_or_the_last_whole_name),
        cmocka_unit_test(lists_that_run_alike_are_matched_without_a_table),
        cmocka_unit_test(added_dropped_and_moved_names_are_matched),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
