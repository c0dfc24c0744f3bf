namespace HybridGis.Heuristic.Exchange;
internal static class K { public static float Blur = 0.5f, Few = 8, Span = 16, Lee = 2.5f, P0 = 100, P1 = 0.1f, P2 = 1, Pool = 8, Idle = 30, Mate = 0.6f, B = 0, Md = 8, Re = 1, Pa = 0.01f, Tout = 0, Tin = -1, Al = -1, Te = 0, Sw = 0.75f, Kick = 0.3f, Sh = 1, Band = 4; }
