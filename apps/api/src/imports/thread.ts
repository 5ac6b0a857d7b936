import '../traffic/thread';
