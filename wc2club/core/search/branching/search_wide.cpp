#include "branching/kernel_search.hpp"

namespace wc2club {

template std::unique_ptr<Search> make_search<kWide>(SearchStack&);

}  // namespace wc2club
