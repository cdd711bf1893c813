#include "base/text.h"

#ifdef __SSE2__
#include <emmintrin.h>
#endif

enum { MASK_BITS = 64, LANES = 16 };

bool text_is(Text text, const char *keyword) {
    for (Index k = 0; k < text.length; k++)
        if (keyword[k] == '\0' || upper_case(text.bytes[k]) != keyword[k])
            return false;
    return keyword[text.length] == '\0';
}

bool text_ends_with(Text text, const char *keyword) {
    const Index length = (Index)strlen(keyword);
    return text.length >= length && text_is(text_after(text, text.length - length), keyword);
}

bool text_contains(Text text, const char *keyword) {
    const Index length = (Index)strlen(keyword);
    for (Index k = 0; k + length <= text.length; k++)
        if (text_is((Text){text.bytes + k, length}, keyword))
            return true;
    return false;
}

Text text_trim(Text text) {
    while (text.length > 0 && is_blank(text.bytes[text.length - 1]))
        text.length--;
    while (text.length > 0 && is_blank(text.bytes[0]))
        text = text_after(text, 1);
    return text;
}

/* Bit k is set if bytes[k] is no blank, for up to MASK_BITS bytes. */
static uint64_t word_mask(const char *bytes, Index count) {
    uint64_t mask = 0;
#ifdef __SSE2__
    for (Index next = 0; count >= LANES && next < count; next += LANES) {
        const Index at = index_min(next, count - LANES);
        const __m128i c = _mm_loadu_si128((const __m128i *)(bytes + at));
        const __m128i control = _mm_and_si128(_mm_cmpgt_epi8(c, _mm_set1_epi8('\t' - 1)),
                                              _mm_cmplt_epi8(c, _mm_set1_epi8('\r' + 1)));
        const __m128i blank = _mm_or_si128(control, _mm_cmpeq_epi8(c, _mm_set1_epi8(' ')));
        mask |= (uint64_t)(uint16_t)~_mm_movemask_epi8(blank) << at;
    }
    if (count >= LANES)
        return mask;
#endif
    for (Index k = 0; k < count; k++)
        mask |= (uint64_t)!is_blank(bytes[k]) << k;
    return mask;
}

/* Words start and end where the mask changes, so no branch depends on their lengths. */
static Index split_short(Text text, Text *words, Index most) {
    const uint64_t mask = word_mask(text.bytes, text.length);
    uint64_t starts = mask & ~(mask << 1), lasts = mask & ~(mask >> 1);
    Index count = 0;
    for (; starts && count < most; starts &= starts - 1, lasts &= lasts - 1) {
        const Index start = __builtin_ctzll(starts);
        words[count++] = (Text){text.bytes + start, __builtin_ctzll(lasts) + 1 - start};
    }
    return count;
}

/* A longer text goes mask by mask, and a word may span two. */
Index text_split(Text text, Text *words, Index most) {
    if (text.length <= MASK_BITS)
        return split_short(text, words, most);
    Index count = 0, start = NONE;
    for (Index base = 0; base <= text.length; base += MASK_BITS) {
        const uint64_t mask =
            word_mask(text.bytes + base, index_min(text.length - base, MASK_BITS));
        for (uint64_t edges = mask ^ (mask << 1 | (start != NONE)); edges; edges &= edges - 1) {
            const Index at = base + __builtin_ctzll(edges);
            if (start == NONE) {
                start = at;
                continue;
            }
            words[count++] = (Text){text.bytes + start, at - start};
            start = NONE;
            if (count == most)
                return count;
        }
    }
    return count;
}

char *put_utf8(char *out, uint32_t code) {
    static const uint32_t LEAD[] = {0x00, 0xC0, 0xE0, 0xF0};
    const int more = (code >= 0x80) + (code >= 0x800) + (code >= 0x10000);
    *out++ = (char)(LEAD[more] | code >> (6 * more));
    for (int k = more - 1; k >= 0; k--)
        *out++ = (char)(0x80 | ((code >> (6 * k)) & 0x3F));
    return out;
}

Text text_split_off_last(Text text, Text *last) {
    Index split = text.length;
    while (split > 0 && !is_blank(text.bytes[split - 1]))
        split--;
    *last = text_after(text, split);
    return text_trim((Text){text.bytes, split});
}
