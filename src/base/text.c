#include "base/text.h"

bool text_is(Text text, const char *keyword) {
    for (Index k = 0; k < text.length; k++)
        if (keyword[k] == '\0' || upper_case(text.bytes[k]) != keyword[k])
            return false;
    return keyword[text.length] == '\0';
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

Index text_split(Text text, Text *words, Index most) {
    const char *at = text.bytes, *const end = at + text.length;
    Index count = 0;
    while (count < most) {
        while (at < end && is_blank(*at))
            at++;
        if (at == end)
            break;
        const char *const start = at;
        while (at < end && !is_blank(*at))
            at++;
        words[count++] = (Text){start, (Index)(at - start)};
    }
    return count;
}
