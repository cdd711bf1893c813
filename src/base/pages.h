/* Huge pages, where the system has them. Sparse codes touch memory at random, and with small pages
 * much of their time goes to page faults and address translation. */
#pragma once

#include <stddef.h>

/* Asks for huge pages under an array, if it is large enough to gain. */
void prefer_huge_pages(void *array, size_t size);

/* For a library that is about to free and allocate so much memory again and again: keeps malloc
 * from giving it back to the system each time, which costs a page fault for every page. */
void expect_reuse(size_t size);

/* For programs: puts the start of malloc's heap on huge pages, and keeps it from shrinking. */
void prepare_heap(void);
