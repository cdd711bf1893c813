#include "base/names.h"

/* A name of up to eight bytes is its own key, so finding it touches nothing but its slot. */
typedef struct NameSlot {
    uint64_t key;
    Index length;
    Index number; /* one more than the name's index; 0 in an empty slot */
} NameSlot;

enum { KEY_BYTES = sizeof(uint64_t) };

/* A product carries a difference only upwards, so its upper part is folded down. */
static inline uint64_t absorb(uint64_t key, const unsigned char *bytes) {
    uint64_t word = 0;
    memcpy(&word, bytes, sizeof word);
    key = (key ^ word) * 0xBF58476D1CE4E5B9U;
    return key ^ key >> 29;
}

/* Overlapping loads cover every byte, so names of one length up to KEY_BYTES differ in key. */
static inline uint64_t key_of(Text name) {
    const unsigned char *bytes = (const unsigned char *)name.bytes;
    const Index length = name.length;
    if (length < 4)
        return length == 0
                   ? 0U
                   : (uint64_t)(bytes[0] << 16 | bytes[length / 2] << 8 | bytes[length - 1]);
    if (length <= KEY_BYTES) {
        uint32_t head = 0, tail = 0;
        memcpy(&head, bytes, sizeof head);
        memcpy(&tail, bytes + length - 4, sizeof tail);
        return (uint64_t)head << 32 | tail;
    }
    uint64_t key = 0;
    for (Index k = 0; k < length - KEY_BYTES; k += KEY_BYTES)
        key = absorb(key, bytes + k);
    return absorb(key, bytes + length - KEY_BYTES);
}

uint64_t name_key(Text name) {
    return key_of(name);
}

/* Fibonacci hashing, folded once so that every byte of the key reaches the leading bits alike. */
static inline size_t home_of(const Names *names, uint64_t key) {
    return (size_t)((key ^ key >> 29) * 0x9E3779B97F4A7C15U >>
                    (64 - __builtin_ctzll(names->slots)));
}

static void enter(Names *names, NameSlot entry) {
    size_t at = home_of(names, entry.key);
    while (names->slot[at].number != 0)
        at = (at + 1) & (names->slots - 1);
    names->slot[at] = entry;
}

static bool resize_table(Names *names, size_t slots) {
    NameSlot *const old = names->slot, *const fresh = NEW(&names->pool, NameSlot, slots);
    const size_t old_slots = names->slots;
    if (!fresh)
        return false;
    names->slot = fresh;
    names->slots = slots;
    size_t count = 0;
    for (size_t at = 0; old && at < old_slots; at++) { /* a branch here could not be predicted */
        old[count] = old[at];
        count += old[at].number != 0;
    }
    for (size_t at = 0; at < count; at++)
        enter(names, old[at]);
    pool_release(&names->pool, old);
    return true;
}

bool names_add(Names *names, Text name) {
    const size_t needed = names->used + (size_t)name.length + 1;
    if (needed > names->room) {
        if (!RESIZE(&names->pool, names->bytes, 2 * needed))
            return false;
        names->room = 2 * needed;
    }
    if (!RESERVE(&names->pool, names->start, names->capacity, (int64_t)names->count + 1))
        return false;
    if (names->slot && 2 * (size_t)names->count >= names->slots &&
        !resize_table(names, 2 * names->slots))
        return false;
    names->start[names->count++] = names->used;
    COPY(names->bytes + names->used, name.bytes, name.length);
    names->bytes[needed - 1] = '\0';
    names->used = needed;
    if (names->slot)
        enter(names, (NameSlot){key_of(name), name.length, names->count});
    return true;
}

bool names_load(Names *names, const char *bytes, size_t size, Index count) {
    size_t used = 0;
    if (!RESIZE(&names->pool, names->start, (size_t)count < size ? (size_t)count : size))
        return false;
    for (const char *end = NULL;
         names->count < count && used < size && (end = memchr(bytes + used, '\0', size - used)) &&
         end - (bytes + used) <= INDEX_MAX;
         used = (size_t)(end + 1 - bytes))
        names->start[names->count++] = used;
    names->capacity = names->count;
    if (!RESIZE(&names->pool, names->bytes, used))
        return false;
    COPY(names->bytes, bytes, used);
    names->used = names->room = used;
    return true;
}

/* The names lie one after another. */
static inline Text text_at(const Names *names, Index k) {
    const size_t end = k + 1 < names->count ? names->start[k + 1] : names->used;
    return (Text){names_get(names, k), (Index)(end - 1 - names->start[k])};
}

bool names_index(Names *names) {
    if (names->slot)
        return true;
    size_t slots = 256;
    while (slots <= 2 * (size_t)names->count)
        slots *= 2;
    if (!resize_table(names, slots))
        return false;
    for (Index k = 0; k < names->count; k++) {
        const Text name = text_at(names, k);
        enter(names, (NameSlot){key_of(name), name.length, k + 1});
    }
    return true;
}

Index names_find_key(const Names *names, Text name, uint64_t key) {
    const size_t mask = names->slots - 1;
    for (size_t at = home_of(names, key); names->slot[at].number != 0; at = (at + 1) & mask) {
        const NameSlot *slot = &names->slot[at];
        if (slot->key == key && slot->length == name.length &&
            (name.length <= KEY_BYTES ||
             memcmp(names_get(names, slot->number - 1), name.bytes, (size_t)name.length) == 0))
            return slot->number - 1;
    }
    return NONE;
}

Index names_find(const Names *names, Text name) {
    return names_find_key(names, name, key_of(name));
}

Index names_search(Names *names, const char *name) {
    if (names_index(names))
        return names_find(names, text_of(name));
    names->pool.failed = false;
    for (Index k = 0; k < names->count; k++)
        if (strcmp(names_get(names, k), name) == 0)
            return k;
    return NONE;
}

void names_prefetch(const Names *names, uint64_t key) {
    __builtin_prefetch(&names->slot[home_of(names, key)]);
}

bool names_match(Names *names, const Names *sought, Index *found) {
    for (Index k = 0, next = 0; k < sought->count; k++) {
        const Text name = text_at(sought, k);
        const bool is_next = next < names->count && text_equals(text_at(names, next), name);
        if (!is_next && !names_index(names))
            return false;
        found[k] = is_next ? next : names_find(names, name);
        next = found[k] == NONE ? next : found[k] + 1;
    }
    return true;
}

void names_truncate(Names *names, Index count) {
    names->used = count < names->count ? names->start[count] : names->used;
    names->count = count;
    names->pool.failed = false;
    names_drop_index(names);
}

void names_keep(Names *names, const Index *place) {
    const Index count = names->count;
    names->count = 0;
    names->used = 0;
    for (Index k = 0; k < count; k++) {
        if (place[k] == NONE)
            continue;
        const size_t size = strlen(names_get(names, k)) + 1;
        memmove(names->bytes + names->used, names_get(names, k), size);
        names->start[names->count++] = names->used;
        names->used += size;
    }
    names_drop_index(names);
}

bool names_copy(const Names *names, Names *copy) {
    for (Index k = 0; k < names->count; k++)
        if (!names_add(copy, text_of(names_get(names, k))))
            return false;
    return true;
}

bool names_trim(Names *names) {
    names_drop_index(names);
    if (!RESIZE(&names->pool, names->bytes, names->used))
        return false;
    names->room = names->used;
    if (!RESIZE(&names->pool, names->start, names->count))
        return false;
    names->capacity = names->count;
    return true;
}

void names_drop_index(Names *names) {
    pool_release(&names->pool, names->slot);
    names->slot = NULL;
    names->slots = 0;
}

void names_free(Names *names) {
    pool_free(&names->pool);
    *names = (Names){0};
}
