# The bundled scenes, in the order in which they are shown.
set(gallery
    demo solids whirlpool plume fern fern-deep oak golden-dragon tendril galaxy dragon levy sunflower
    snowflake blossom spruce romanesco tetrahedron
    wildfire astrolabe ice-moon phoenix tidewheel dahlia anemone koi
    kaleidoscope reliquary enamel stained-glass euclid rosette firewheel guilloche
    scrollwork mandala azulejo cloisonne nacre curls whirls hypnosis pyre
    cherry coast frost frond weed dragon-curve metamorphosis flowsnake levy-curve koch forbidden patchwork
    fern-1 fern-2 tree-1 tree-2 paper-unnatural paper-growth paper-mutation paper-extension paper-cycle
    paper-escape paper-plain paper-triangle paper-quadrangle
    paper-figure-5 paper-figure-9 paper-figure-10 paper-figure-11 paper-figure-12 paper-figure-13
    paper-island paper-square-island paper-mixed-island paper-tree)
list(TRANSFORM gallery PREPEND "${CMAKE_CURRENT_LIST_DIR}/")
list(TRANSFORM gallery APPEND .toml)
