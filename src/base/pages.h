/* Huge pages, where the system has them. Sparse codes touch memory at random, and with small pages
 * much of their time goes to page faults and address translation. */
#pragma once

#include <stdbool.h>
#include <stddef.h>

/* calloc, or realloc of `old`. A block that is large enough to gain goes on huge pages. */
void *allocate_pages(void *old, size_t size, bool is_zeroed);

/* For a library that is about to free and allocate so much memory again and again: keeps malloc
 * from giving it back to the system each time, which costs a page fault for every page. */
void expect_reuse(size_t size);

/* For programs: puts the start of malloc's heap on huge pages for as long as they prove quick, and
 * keeps it from shrinking. */
void prepare_heap(void);
