#include "branching/kernel_search.hpp"

namespace wc2club {

template std::unique_ptr<Search> make_search<1>(SearchStack&);
template std::unique_ptr<Search> make_search<2>(SearchStack&);
template std::unique_ptr<Search> make_search<3>(SearchStack&);
template std::unique_ptr<Search> make_search<4>(SearchStack&);

}  // namespace wc2club
