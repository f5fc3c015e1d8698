# Writes the translation unit OUT, which holds the text files FILES as assets.hpp declares them.
# Files that share a name, given as NAME=PATH, are joined in their order.
set(names "")
foreach(entry IN LISTS FILES)
  string(REGEX MATCH "^([^=]+)=(.+)$" entry "${entry}")
  list(APPEND names ${CMAKE_MATCH_1})
  file(READ "${CMAKE_MATCH_2}" text)
  string(APPEND "text_of_${CMAKE_MATCH_1}" "${text}\n")
endforeach()
list(REMOVE_DUPLICATES names)

set(rows "")
foreach(name IN LISTS names)
  string(APPEND rows "    {\"${name}\", R\"embedded(${text_of_${name}})embedded\"sv},\n")
endforeach()
string(SHA256 version "${rows}")
string(SUBSTRING ${version} 0 12 version)

file(WRITE "${OUT}" "#include \"wrapper/web/assets.hpp\"

using namespace std::string_view_literals;

std::span<const cw::web::Asset> cw::web::assets() {
  static constexpr Asset all[] = {
${rows}  };
  return all;
}

std::string_view cw::web::assets_version() {
  return \"${version}\";
}
")
