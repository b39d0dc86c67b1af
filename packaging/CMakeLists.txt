# What `cmake --install` puts in place, and the Debian package of it.
include(GNUInstallDirs)
set(CMAKE_INSTALL_DOCDIR "${CMAKE_INSTALL_DATAROOTDIR}/doc/fernlight")

install(TARGETS fernlight)
install(FILES fernlight.desktop DESTINATION "${CMAKE_INSTALL_DATADIR}/applications")
install(FILES fernlight.png DESTINATION "${CMAKE_INSTALL_DATADIR}/icons/hicolor/256x256/apps")
install(FILES ../README.md ../CONTRIBUTING.md ../LICENSE copyright DESTINATION "${CMAKE_INSTALL_DOCDIR}")
install(DIRECTORY ../docs ../examples ../scenes DESTINATION "${CMAKE_INSTALL_DOCDIR}"
        USE_SOURCE_PERMISSIONS PATTERN "*.cmake" EXCLUDE)

# The program writes these from its own table of options.
function(install_description form folder name)
    set(file "${CMAKE_CURRENT_BINARY_DIR}/${form}")
    add_custom_command(OUTPUT "${file}" COMMAND fernlight describe ${form} --output "${file}" DEPENDS fernlight)
    target_sources(release PRIVATE "${file}")
    install(FILES "${file}" DESTINATION "${folder}" RENAME ${name})
endfunction()

add_custom_target(release ALL)
install_description(man "${CMAKE_INSTALL_MANDIR}/man1" fernlight.1)
install_description(bash "${CMAKE_INSTALL_DATADIR}/bash-completion/completions" fernlight)
install_description(zsh "${CMAKE_INSTALL_DATADIR}/zsh/vendor-completions" _fernlight)
install_description(fish "${CMAKE_INSTALL_DATADIR}/fish/vendor_completions.d" fernlight.fish)

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_NAME fernlight)
set(CPACK_PACKAGE_CONTACT "The Fernlight project")
set(CPACK_PACKAGE_DIRECTORY "${PROJECT_BINARY_DIR}")
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION graphics)
set(CPACK_DEBIAN_PACKAGE_DESCRIPTION
    "Explore iterated function systems, fractal flames, Petri nets, reaction
lattices and grammars live, morph them, play them to music, and render them
to pictures and videos. It draws with Vulkan.")
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_DEPENDS "mesa-vulkan-drivers | vulkan-icd")
set(CPACK_DEBIAN_PACKAGE_RECOMMENDS "ffmpeg, libdecor-0-plugin-1-cairo | libdecor-0-plugin-1")
set(CPACK_DEBIAN_PACKAGE_SUGGESTS "flam3-palette, v4l2loopback-dkms")
include(CPack)
