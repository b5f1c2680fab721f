// A SIMD vector of words, which the compiler maps to AVX-512, AVX2, SSE2 or NEON registers.
#pragma once

#include <sys/mman.h>

#include <bit>
#include <cstdint>
#include <cstring>
#include <new>
#include <vector>

#if defined(__AVX2__)
#include <immintrin.h>
#endif

namespace wc2club {

using Word = std::uint64_t;
inline constexpr int kWordBits = 64;

#if defined(__AVX512VPOPCNTDQ__)
inline constexpr int kSimdWords = 8;
#else
inline constexpr int kSimdWords = 4;
#endif
inline constexpr int kSimdBits = kSimdWords * kWordBits;

// A vector type of any width. Aliases cannot carry the attribute in every compiler.
template <int Words>
struct Vector {
    typedef Word Bits __attribute__((vector_size(sizeof(Word) * Words)));
};
using Simd = Vector<kSimdWords>::Bits;

template <class Bits = Simd>
Bits load(const Word* words) {
    Bits bits;
    std::memcpy(&bits, words, sizeof bits);
    return bits;
}
template <class Bits>
void store(Word* words, Bits bits) {
    std::memcpy(words, &bits, sizeof bits);
}

inline bool any(Word word) { return word != 0; }
template <class Bits>
bool any(Bits bits) {
#if defined(__AVX512F__)
    if constexpr (sizeof bits == 64) return _mm512_test_epi64_mask(__m512i(bits), __m512i(bits));
#endif
#if defined(__AVX2__)
    if constexpr (sizeof bits == 32) return !_mm256_testz_si256(__m256i(bits), __m256i(bits));
#endif
    Word found = 0;
    for (std::size_t i = 0; i < sizeof bits / sizeof(Word); ++i) found |= bits[i];
    return found != 0;
}

// A mask of the words that are not zero. A single word is cheaper to use than to test.
inline unsigned filled_words(Word) { return 1; }
inline unsigned filled_words(Simd bits) {
#if defined(__AVX512VPOPCNTDQ__)
    return _mm512_test_epi64_mask(__m512i(bits), __m512i(bits));
#elif defined(__AVX2__)
    return _mm256_movemask_pd(__m256d(bits != 0));
#else
    unsigned filled = 0;
    for (int i = 0; i < kSimdWords; ++i) filled |= unsigned{bits[i] != 0} << i;
    return filled;
#endif
}

// The number of set bits in each word.
inline Word ones(Word word) { return std::popcount(word); }
inline Simd ones(Simd bits) {
#if defined(__AVX512VPOPCNTDQ__)
    return Simd(_mm512_popcnt_epi64(__m512i(bits)));
#elif defined(__AVX2__)
    constexpr Word kNibbles = 0x0F0F0F0F0F0F0F0F, kLow = 0x0302020102010100;
    constexpr Word kHigh = kLow + 0x0101010101010101;
    const __m256i table = __m256i(Simd{kLow, kHigh, kLow, kHigh});
    const __m256i bytes =
        _mm256_add_epi8(_mm256_shuffle_epi8(table, __m256i(bits & kNibbles)),
                        _mm256_shuffle_epi8(table, __m256i(bits >> 4 & kNibbles)));
    return Simd(_mm256_sad_epu8(bytes, __m256i{}));
#else
    for (int i = 0; i < kSimdWords; ++i) bits[i] = std::popcount(bits[i]);
    return bits;
#endif
}

inline Word sum(Word word) { return word; }
inline Word sum(Simd words) {
    Word total = 0;
    for (int i = 0; i < kSimdWords; ++i) total += words[i];
    return total;
}

// Writes the places of the set bits, counted from `base`, and returns their end. It may write up to
// 64 numbers, since a loop that stopped at the last bit would be mispredicted for every word.
inline int* list_bits(Word word, int base, int* out) {
    int* const end = out + std::popcount(word);
#if defined(__AVX512VBMI2__)
    constexpr Word kFirst = 0x0706050403020100, kNext = 0x0808080808080808;
    __m512i places =
        _mm512_maskz_compress_epi8(word, __m512i(kFirst + kNext * Simd{0, 1, 2, 3, 4, 5, 6, 7}));
    do {
        const __m512i wide = _mm512_maskz_cvtepu8_epi32(
            0xFFFF, load<__m128i>(reinterpret_cast<const Word*>(&places)));
        _mm512_storeu_si512(out, _mm512_add_epi32(wide, _mm512_set1_epi32(base)));
        places = _mm512_maskz_alignr_epi32(0xFFFF, places, places, 4);
    } while ((out += 16) < end);
#else
    do {
        for (int i = 0; i < 4; ++i, word &= word - 1) out[i] = base + std::countr_zero(word);
    } while ((out += 4) < end);
#endif
    return end;
}

// Transposes the 64 x 64 bit blocks that lie side by side, by swapping ever smaller quarters.
inline void transpose(Simd (&rows)[kWordBits]) {
    Word mask = 0xFFFFFFFF;
    for (int half = kWordBits / 2; half > 0; half /= 2, mask ^= mask << half) {
        for (int base = 0; base < kWordBits; base += 2 * half) {
            for (int i = base; i < base + half; ++i) {
                const Simd swapped = ((rows[i] >> half) ^ rows[i + half]) & mask;
                rows[i] ^= swapped << half;
                rows[i + half] ^= swapped;
            }
        }
    }
}

// Aligns to cache lines, and leaves new words unset. A large matrix can then be filled row by row,
// with checks of the time limit in between.
template <class T>
struct AlignedAllocator {
    using value_type = T;
    static constexpr std::size_t kHugePage = 2 << 20;
    static std::align_val_t alignment(std::size_t n) {
        return std::align_val_t{n * sizeof(T) >= kHugePage ? kHugePage : 64};
    }

    AlignedAllocator() = default;
    template <class U>
    AlignedAllocator(const AlignedAllocator<U>&) {}
    bool operator==(const AlignedAllocator&) const = default;

    T* allocate(std::size_t n) {
        void* const words = ::operator new(n * sizeof(T), alignment(n));
#if defined(MADV_HUGEPAGE)
        // With small pages, each row of a large matrix would miss the address cache.
        if (n * sizeof(T) >= kHugePage) madvise(words, n * sizeof(T), MADV_HUGEPAGE);
#endif
        return static_cast<T*>(words);
    }
    void deallocate(T* words, std::size_t n) { ::operator delete(words, alignment(n)); }
    void construct(T*) {}
    void construct(T* place, T value) { *place = value; }
};
using Words = std::vector<Word, AlignedAllocator<Word>>;

}  // namespace wc2club
