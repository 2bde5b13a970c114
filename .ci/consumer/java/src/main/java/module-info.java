module example {
    requires dev.croupier;
}
