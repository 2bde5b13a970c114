module example {
    requires dev.croupier.dsl;
}
